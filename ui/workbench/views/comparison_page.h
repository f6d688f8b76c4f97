#pragma once

#include <QComboBox>
#include <QLineEdit>
#include <QStackedWidget>
#include <QTableWidget>

#include "formats/sgems/parameter_file.h"
#include "project/session.h"
#include "scene/scene.h"
#include "views/page.h"

namespace isolith::ui {

/// Two models side by side, and the blocks in which they differ. It shows what isolith_compare has stored.
class ComparisonPage : public Page {
  Q_OBJECT
 public:
  explicit ComparisonPage(Session& session);
  [[nodiscard]] QWidget* picture() override { return result_; }

 Q_SIGNALS:
  void picked(const isolith::ui::Pick& pick);

 private:
  /// A grid's two models and its flags.
  struct Stored {
    const ObjectView* grid;
    const PropertyView *first, *second, *discordant;
    ParameterElement parameters;
  };

  [[nodiscard]] QWidget* make_result();
  [[nodiscard]] QWidget* make_pane(std::size_t number);
  void list_models();
  void compare();
  [[nodiscard]] std::optional<Stored> stored() const;
  void show_stored();
  void fill_table(const Stored& found);
  /// In the third pane: the blocks of one pair of codes, or else the discordant ones.
  void show_blocks(std::optional<QPoint> pair, const QString& title);

  Session& session_;
  Viewpoint viewpoint_;
  std::array<Scene*, 3> scenes_{};
  std::array<QLabel*, 3> titles_{};
  std::array<QStackedWidget*, 3> panes_{};
  QComboBox *first_, *second_;
  QLineEdit* pairs_;
  QLabel* agreement_;
  QTableWidget* table_;
  QWidget* result_;
};

}  // namespace isolith::ui
