#include "geometry/surface.h"

#include "base/field_table.h"

namespace isolith {

void add_polygon(Surface& surface, std::span<const std::uint32_t> corners) {
  for (std::size_t i = 2; i < corners.size(); ++i)
    surface.triangles.push_back({corners[0], corners[i - 1], corners[i]});
}

Surface raster_from_north(const Grid& cells, std::span<const double> heights) {
  Surface surface{.raster = cells};
  surface.points.reserve(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto at = cells.ijk(i);
    const Point centre = cells.centre(i);
    surface.points.push_back(
        {centre.x, centre.y, heights[cells.index(at[0], cells.counts[1] - 1 - at[1], 0)]});
  }
  return surface;
}

std::vector<Point> in_plan(std::span<const Point> points) {
  std::vector<Point> flat(points.begin(), points.end());
  for (Point& point : flat) point.z = 0;
  return flat;
}

double raster_elevation(const Surface& surface, const Point& place) {
  const Grid& grid = *surface.raster;
  if (!grid.cell_of({place.x, place.y, grid.origin.z})) return no_data;
  const Point at = grid.position(place);
  const double u = std::clamp(at.x, 0.0, grid.counts[0] - 1.0),
               v = std::clamp(at.y, 0.0, grid.counts[1] - 1.0);
  double sum = 0, total = 0;
  for (auto j = static_cast<std::size_t>(v); j < v + 1; ++j) {
    for (auto i = static_cast<std::size_t>(u); i < u + 1 && i < grid.counts[0] && j < grid.counts[1]; ++i) {
      const double height = surface.points[grid.index(i, j, 0)].z,
                   weight = (1 - std::abs(u - i)) * (1 - std::abs(v - j));
      if (std::isnan(height)) continue;
      sum += weight * height;
      total += weight;
    }
  }
  return total > 0 ? sum / total : no_data;
}

}  // namespace isolith
