#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geometry/grid.h"

namespace isolith {

/// A surface, as loose points, triangles or a raster.
struct Surface {
  std::vector<Point> points{};  ///< of a raster, its cells' centres, with z no-data where it has none
  std::vector<std::array<std::uint32_t, 3>> triangles{};
  std::optional<Grid> raster{};  ///< one level, whose cells are the points

  /// The points that have an elevation.
  [[nodiscard]] std::vector<Point> known_points() const {
    std::vector<Point> known = points;
    std::erase_if(known, [](const Point& p) { return std::isnan(p.z); });
    return known;
  }
};

/// The name that a file gives its triangles, from this one up to the next part's first.
struct SurfacePart {
  std::size_t first = 0;
  std::string name{};
};
using SurfaceParts = std::vector<SurfacePart>;

/// Adds a face of three or more corners, as a fan.
void add_polygon(Surface& surface, std::span<const std::uint32_t> corners);

/// A raster from heights that run row by row from its north-west corner.
[[nodiscard]] Surface raster_from_north(const Grid& cells, std::span<const double> heights);

/// The points at an elevation of 0.
[[nodiscard]] std::vector<Point> in_plan(std::span<const Point> points);

/// A raster's elevation over a place, bilinear between its cells. No-data beyond them.
[[nodiscard]] double raster_elevation(const Surface& surface, const Point& place);

}  // namespace isolith
