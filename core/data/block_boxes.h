// Blocks that fill no regular grid, such as sub-blocks, are their centres with columns for their shapes.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/block_model.h"

namespace isolith {

/// Unit vectors along the blocks' edges.
using BlockAxes = std::array<Point, 3>;
inline constexpr BlockAxes world_axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

[[nodiscard]] inline Point along_axes(const BlockAxes& axes, const Point& place) {
  return {dot(place, axes[0]), dot(place, axes[1]), dot(place, axes[2])};
}
[[nodiscard]] inline Point from_axes(const BlockAxes& axes, const Point& lengths) {
  return axes[0] * lengths.x + axes[1] * lengths.y + axes[2] * lengths.z;
}
[[nodiscard]] BlockAxes axes_of(const Grid& grid);

struct BlockBoxes {
  std::vector<Point> sizes;  ///< along the axes
  BlockAxes axes = world_axes;
};

/// The first column with one of the names, in any case; or null.
[[nodiscard]] const Column* column_named(const BlockModel& blocks, std::span<const std::string> names);

/// Whether a column of this name gives the blocks' sizes or axes.
[[nodiscard]] bool is_box_column(const std::string& name);

/// From columns such as dx, dy and dz, or XINC, YINC and ZINC, if there are any. The sizes are as given, and
/// may be missing or negative.
[[nodiscard]] std::optional<BlockBoxes> boxes_of(const BlockModel& blocks);

/// Those of loose points that all have a size above 0.
[[nodiscard]] std::optional<BlockBoxes> sub_block_boxes(const BlockModel& blocks);

/// Adds the columns dx, dy and dz, and those of block_rotation, block_dip and block_tilt that are not 0.
/// Columns that already say so are kept.
void add_box_columns(BlockModel& blocks, const BlockBoxes& boxes);

}  // namespace isolith
