#include "formats/omf/tensor_grid.h"

#include "base/text.h"
#include "formats/omf/omf_layout.h"

namespace isolith {
namespace {

/// Writing takes 24 bytes of memory for each.
constexpr double max_tensor_cells = 50e6;

TensorGrid regular_tensor_grid(const BlockModel& blocks, const Grid& grid) {
  TensorGrid tensor{.corner = grid.origin - grid.offset({0.5, 0.5, 0.5})};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    tensor.axes[axis] = Grid{.rotation = grid.rotation}.offset(world_axes[axis]);
    tensor.widths[axis].assign(grid.counts[axis], grid.cell[axis]);
  }
  const auto of_block = blocks.rows_of_blocks();
  tensor.rows.resize(of_block.size());
  for (std::size_t block = 0; block < of_block.size(); ++block)
    tensor.rows[omf_row(grid, block)] = of_block[block];
  return tensor;
}

/// The planes along one axis that boxes end on, and the first and last of them for each box.
struct TensorPlanes {
  std::vector<double> at;
  std::vector<std::array<std::size_t, 2>> of_box;
};

TensorPlanes tensor_planes(std::span<const Point> centres, std::span<const Point> sizes, std::size_t axis) {
  std::vector<std::pair<double, std::size_t>> faces;
  double smallest = Box::far;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    faces.emplace_back(centres[i][axis] - sizes[i][axis] / 2, 2 * i);
    faces.emplace_back(centres[i][axis] + sizes[i][axis] / 2, 2 * i + 1);
    smallest = std::min(smallest, sizes[i][axis]);
  }
  std::sort(faces.begin(), faces.end());
  TensorPlanes planes{{}, std::vector<std::array<std::size_t, 2>>(centres.size())};
  for (const auto& [at, face] : faces) {
    // Files round centres and sizes, which must not make slivers.
    if (planes.at.empty() || at - planes.at.back() > smallest / 50) planes.at.push_back(at);
    planes.of_box[face / 2][face % 2] = planes.at.size() - 1;
  }
  return planes;
}

}  // namespace

std::optional<TensorGrid> tensor_grid_of(const BlockModel& blocks) {
  if (const auto& grid = blocks.places.grid()) return regular_tensor_grid(blocks, *grid);
  const auto boxes = sub_block_boxes(blocks);
  if (!boxes) return std::nullopt;
  std::vector<Point> centres = blocks.points();
  const Point origin = centres[0];
  for (Point& centre : centres) centre = along_axes(boxes->axes, relative(centre, origin));
  const std::array planes{tensor_planes(centres, boxes->sizes, 0), tensor_planes(centres, boxes->sizes, 1),
                          tensor_planes(centres, boxes->sizes, 2)};
  TensorGrid tensor{origin + from_axes(boxes->axes, {planes[0].at[0], planes[1].at[0], planes[2].at[0]}),
                    boxes->axes};
  double cells = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<double>& at = planes[axis].at;
    for (std::size_t k = 1; k < at.size(); ++k)
      tensor.widths[axis].push_back(round_to_digits(at[k] - at[k - 1], 10));
    cells *= static_cast<double>(at.size() - 1);
  }
  if (cells == 0 || cells > max_tensor_cells) return std::nullopt;
  tensor.rows.assign(static_cast<std::size_t>(cells), Column::no_row);
  for (std::size_t box = 0; box < centres.size(); ++box) {
    const auto u = planes[0].of_box[box], v = planes[1].of_box[box], w = planes[2].of_box[box];
    for (std::size_t i = u[0]; i < u[1]; ++i) {
      for (std::size_t j = v[0]; j < v[1]; ++j) {
        for (std::size_t k = w[0]; k < w[1]; ++k) {
          std::size_t& row = tensor.rows[k + tensor.widths[2].size() * (j + tensor.widths[1].size() * i)];
          // Boxes that overlap are no model of blocks, and one would be lost.
          if (row != Column::no_row) return std::nullopt;
          row = box;
        }
      }
    }
  }
  return tensor;
}

}  // namespace isolith
