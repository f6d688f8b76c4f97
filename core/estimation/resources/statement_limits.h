#pragma once

#include <optional>
#include <vector>

#include "base/progress.h"
#include "geometry/model_limits.h"
#include "geometry/surface.h"

namespace isolith {

/// The part of a block model that a statement counts: above a pit's surface, inside a region, or both.
struct StatementLimits {
  std::optional<Surface> pit{};
  std::vector<ModelLimits> regions{};  ///< it is inside all of them

  [[nodiscard]] bool empty() const { return !pit && regions.empty(); }
  /// Whether each block's centre is inside.
  [[nodiscard]] std::vector<bool> holds(const Targets& blocks, Progress& progress) const;
};

}  // namespace isolith
