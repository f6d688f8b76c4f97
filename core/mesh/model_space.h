#pragma once

#include <optional>
#include <vector>

#include "base/progress.h"
#include "geometry/model_limits.h"
#include "geometry/surface.h"
#include "geometry/targets.h"

namespace isolith {

/// The space that a model's solids fill: its grid's box, within any mask and limits, and under any
/// topography.
class ModelSpace {
 public:
  ModelSpace(const Grid& grid) : blocks_(grid) {}
  /// `blocks` must be a grid's, with the air still among them. The topography is read at points that are
  /// `spacing` apart along the grid's axes, and is bilinear between them.
  ModelSpace(Targets blocks, const std::optional<Surface>& topography, const Point& spacing,
             Progress& progress, ModelLimits limits = {});

  [[nodiscard]] const Targets& blocks() const { return blocks_; }
  [[nodiscard]] const Grid& grid() const { return *blocks_.grid(); }
  [[nodiscard]] bool is_masked() const { return blocks_.size() < grid().size(); }
  /// For a place in the box, given as in Grid::position.
  [[nodiscard]] bool holds(const Point& position) const;

 private:
  Targets blocks_;
  ModelLimits limits_;
  Grid posts_;                   ///< in plan, with the grid's blocks as the unit
  std::vector<double> heights_;  ///< of the ground at each, in the same unit
};

/// The lengths of a grid's box along its own axes.
[[nodiscard]] inline Point box_size(const Grid& grid) {
  return {grid.counts[0] * grid.cell.x, grid.counts[1] * grid.cell.y, grid.counts[2] * grid.cell.z};
}

/// The length of a cell that lies along a grid's axes, measured across planes that have this pole.
[[nodiscard]] inline double cell_across(const Grid& grid, const Point& cell, const Point& pole) {
  const Point turned = Grid{.rotation = grid.rotation}.position(pole);
  return norm({turned.x * cell.x, turned.y * cell.y, turned.z * cell.z});
}

/// The block that holds a position, or else the nearest.
[[nodiscard]] inline std::size_t nearest_block(const Grid& grid, const Point& position) {
  const auto along = [&](std::size_t axis) {
    return static_cast<std::size_t>(std::clamp(position[axis] + 0.5, 0.0, grid.counts[axis] - 1.0));
  };
  return grid.index(along(0), along(1), along(2));
}

/// Calls `take(index, weight)` for the centres round a position, with the weights of trilinear
/// interpolation. Beyond the outer centres, those stand.
template <class Take>
void for_centres_round(const Grid& grid, const Point& position, const Take& take) {
  std::array<std::size_t, 3> low{};
  Point share;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double along = std::clamp(position[axis], 0.0, grid.counts[axis] - 1.0);
    low[axis] = static_cast<std::size_t>(along);
    share[axis] = along - low[axis];
  }
  for (std::size_t corner = 0; corner < 8; ++corner) {
    const std::size_t i = corner & 1, j = corner >> 1 & 1, k = corner >> 2;
    const double weight =
        (i ? share.x : 1 - share.x) * (j ? share.y : 1 - share.y) * (k ? share.z : 1 - share.z);
    if (weight > 0) take(grid.index(low[0] + i, low[1] + j, low[2] + k), weight);
  }
}

}  // namespace isolith
