#pragma once

#include <functional>

#include "base/field_table.h"
#include "base/progress.h"
#include "geometry/targets.h"

namespace isolith {

/// Fields that are already fitted: gives a row of values for each of any targets. It holds copies of what
/// it needs, and uses all threads, so give it many targets at once. Grids are the quickest.
using FieldFunction = std::function<FieldTable(const Targets& targets, Progress& progress)>;

/// For a part whose stages and notes are not the whole's. It still hears a cancel.
[[nodiscard]] inline Progress::Listener cancel_only(Progress& whole) {
  return {.on_advance = [&whole](const std::string&, double) { return whole.advance(0), true; }};
}

}  // namespace isolith
