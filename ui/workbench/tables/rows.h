// The tables that the window can show. They keep the project's picture alive, and copy none of its values.
#pragma once

#include <QVariant>

#include "scene/scene.h"

namespace isolith::ui {

struct ShownColumn {
  QString heading;
  std::function<QVariant(std::size_t row)> cell;  ///< text or a double, or null
  int decimals = -1;                              ///< or else up to six digits
};

struct Rows {
  std::size_t count = 0;
  std::vector<ShownColumn> columns{};
  std::function<Selection(std::size_t row)> selection{};  ///< what a row stands for in the views
};

[[nodiscard]] Rows holes_as_rows(const SharedProject& project, const QString& object,
                                 const HoleChanges& changes);
[[nodiscard]] Rows sample_rows(const SharedProject& project, const QString& object);
[[nodiscard]] Rows intercept_rows(const SharedProject& project, const ModelView& model);
/// Of each rock of a grid's property, with those of its solids and realizations, and with the same grid's
/// `before`.
[[nodiscard]] Rows volume_rows(const ProjectView& project, const ProjectView* before, const QString& grid,
                               const QString& rocks);

}  // namespace isolith::ui
