#pragma once

#include <QStringList>

#include "project/project_view.h"

namespace isolith::ui {

/// How the holes of a model differ, now that its tables have been loaded again.
struct HoleChanges {
  QStringList added{}, changed{}, removed{};

  [[nodiscard]] QString sentence() const;
};

/// A hole has changed if its log or its path has.
[[nodiscard]] HoleChanges holes_changed(const host::FittedModel& before, const host::FittedModel& now);

}  // namespace isolith::ui
