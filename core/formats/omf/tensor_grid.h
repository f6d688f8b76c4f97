#pragma once

#include <array>
#include <optional>
#include <vector>

#include "data/block_boxes.h"

namespace isolith {

/// A grid whose rows, columns and levels each have their own width: the only blocks of OMF 1.
struct TensorGrid {
  Point corner{};
  BlockAxes axes = world_axes;
  std::array<std::vector<double>, 3> widths{};
  /// For each cell, with the last axis fastest, the row of the model that it has; or Column::no_row.
  std::vector<std::size_t> rows{};
};

/// Of the blocks of a grid. Or of sub-blocks, with a plane through every face that any has, unless that makes
/// too many cells. Loose points have none.
[[nodiscard]] std::optional<TensorGrid> tensor_grid_of(const BlockModel& blocks);

}  // namespace isolith
