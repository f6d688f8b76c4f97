#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "data/block_boxes.h"
#include "formats/files/mixed_reader.h"

namespace isolith {

/// VTK's numbers for the kinds of cell that we tell apart.
namespace vtk_cell {
inline constexpr int vertex = 1, line = 4, triangle = 5, strip = 6, polygon = 7, pixel = 8, quad = 9,
                     voxel = 11, hexahedron = 12;
}  // namespace vtk_cell

/// The sections of a file, as they stand.
struct VtkContent {
  std::string kind;
  std::array<std::size_t, 3> dimensions{};
  Point origin{}, spacing{1, 1, 1};
  BlockAxes direction = world_axes;
  std::array<std::vector<double>, 3> coordinates;
  std::vector<Point> points;
  std::vector<std::vector<std::uint32_t>> cells;
  std::vector<double> cell_types;
  std::vector<Column> on_points, on_cells;
};

/// VTK's legacy format, as text or binary, up to version 5.1. Throws InputError.
[[nodiscard]] VtkContent read_vtk_sections(MixedReader& in);

}  // namespace isolith
