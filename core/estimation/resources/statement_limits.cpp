#include "estimation/resources/statement_limits.h"

#include <algorithm>

#include "interpolation/algebra/field_function.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

namespace {

/// In plan, by Andrew's monotone chain.
std::vector<Point> convex_outline(std::vector<Point> points) {
  std::ranges::sort(points, {}, [](const Point& p) { return std::pair(p.x, p.y); });
  std::vector<Point> corners;
  for (int side = 0; side < 2; ++side, std::ranges::reverse(points)) {
    const std::size_t first = corners.size();
    for (const Point& next : points) {
      while (corners.size() >= first + 2) {
        const Point a = corners.back() - corners[corners.size() - 2], b = next - corners.back();
        if (a.x * b.y > a.y * b.x) break;
        corners.pop_back();
      }
      corners.push_back(next);
    }
  }
  return corners;
}

}  // namespace

std::vector<bool> StatementLimits::holds(const Targets& blocks, Progress& progress) const {
  Progress quiet(cancel_only(progress));
  std::vector<bool> inside = pit ? above_surface(blocks, *pit, quiet) : std::vector(blocks.size(), true);
  if (pit && pit->triangles.empty() && !pit->raster) {
    // Loose points would be interpolated outward without end.
    const Polygon outline(convex_outline(pit->points));
    for (std::size_t i = 0; i < inside.size(); ++i) inside[i] = inside[i] && outline.holds(blocks[i]);
  }
  for (const ModelLimits& region : regions) {
    const std::vector<bool> held = region.holds(blocks);
    for (std::size_t i = 0; i < held.size(); ++i) inside[i] = inside[i] && held[i];
  }
  return inside;
}

}  // namespace isolith
