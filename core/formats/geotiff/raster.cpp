#include "formats/geotiff/raster.h"

#include <numbers>

#include "base/error.h"
#include "base/field_table.h"
#include "geometry/node_mesh.h"

namespace isolith {
namespace {

constexpr std::array usual_gap_codes{-999999.0, -99999.0, -32768.0, -32767.0, -9999.0,
                                     -999.0,    9999.0,   32767.0,  65535.0,  99999.0};

Surface skew_raster(const RasterPlace& place, std::size_t columns, std::span<const double> heights) {
  std::vector<Point> nodes(heights.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const std::size_t row = i / columns, column = i % columns;
    nodes[i] = place.first + place.next_column * column + place.next_row * row + Point{0, 0, heights[i]};
  }
  Mesh mesh = mesh_of_nodes(nodes, columns);
  return {std::move(mesh.vertices), std::move(mesh.triangles)};
}

}  // namespace

void mark_raster_gaps(std::span<double> heights, std::optional<double> stated, const std::string& source,
                      Progress& progress) {
  Box range;  // of the elevations that are no code, as z
  std::array<std::size_t, usual_gap_codes.size()> counts{};
  std::size_t zeros = 0;
  for (double& z : heights) {
    if (!(std::abs(z) < 1e30) || (stated && std::abs(z - *stated) <= 1e-6 * std::abs(*stated))) {
      z = no_data;
    } else if (const auto code = std::ranges::find(usual_gap_codes, z); code != usual_gap_codes.end()) {
      ++counts[code - usual_gap_codes.begin()];
    } else if (z == 0) {
      ++zeros;
    } else {
      range.add({0, 0, z});
    }
  }
  // A sea bed or a deep horizon passes through -999, and then has other elevations near it.
  const auto stands_apart = [&](double z) { return z < range.low.z - 100 || z > range.high.z + 100; };
  for (std::size_t k = 0; k < counts.size(); ++k) {
    if (counts[k] == 0 || !stands_apart(usual_gap_codes[k])) continue;
    std::ranges::replace(heights, usual_gap_codes[k], no_data);
    progress.warn(
        fmt::format("{}: {} cells hold {}, and are taken as gaps, although the file does not say so.", source,
                    counts[k], usual_gap_codes[k]));
  }
  if (zeros > 0 && range.low.z <= range.high.z && stands_apart(0)) {
    progress.warn(fmt::format(
        "{}: {} cells hold 0, far from every other elevation. If they are gaps, set its no-data value to 0.",
        source, zeros));
  }
}

Surface placed_raster(const RasterPlace& place, std::size_t columns, std::span<const double> heights) {
  const Point along = place.next_column, down = place.next_row;
  const double area = along.x * down.y - along.y * down.x;
  if (!std::isnormal(area) || !(norm(place.first) + norm(along) + norm(down) < 1e15))
    throw InputError("its corner or its cell size is not valid; georeference it again.");
  if (std::abs(dot(along, down)) > 1e-7 * std::abs(area)) return skew_raster(place, columns, heights);
  const std::size_t rows = heights.size() / columns;
  const bool from_north = area < 0;
  const Grid cells{{columns, rows, 1},
                   from_north ? place.first + down * static_cast<double>(rows - 1) : place.first,
                   {norm(along), norm(down), 1},
                   std::atan2(-along.y, along.x) * 180 / std::numbers::pi + 0.0};
  Surface surface = raster_from_north(cells, heights);
  for (std::size_t i = 0; !from_north && i < heights.size(); ++i) surface.points[i].z = heights[i];
  return surface;
}

}  // namespace isolith
