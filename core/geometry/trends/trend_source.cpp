#include "geometry/trends/trend_source.h"

#include <fmt/format.h>

#include "geometry/point_index.h"

namespace isolith {
namespace {

/// A mesh is cut into pieces about as long as the side of this share of its area.
constexpr double piece_share = 1.0 / 5000;

void add_poles(std::array<Point, 3> corners, const Point& pole, double longest,
               std::vector<Orientation>& poles) {
  const auto side = [&](std::size_t i) { return norm(corners[(i + 1) % 3] - corners[i]); };
  while (side(0) < std::max(side(1), side(2)))
    std::rotate(corners.begin(), corners.begin() + 1, corners.end());
  if (side(0) <= longest) return poles.push_back({(corners[0] + corners[1] + corners[2]) * (1.0 / 3), pole});
  const Point middle = (corners[0] + corners[1]) * 0.5;
  add_poles({corners[0], middle, corners[2]}, pole, longest, poles);
  add_poles({middle, corners[1], corners[2]}, pole, longest, poles);
}

}  // namespace

std::string why_trend_misses(std::span<const TrendSource> sources, std::span<const Point> places) {
  if (places.size() < 2) return "";
  const PointIndex index({places.begin(), places.end()});
  const double extent = norm(bounding_box(places).size());
  for (const TrendSource& source : sources) {
    double gap = Box::far;
    for (const Orientation& each : source.directions)
      gap = std::min(gap, std::sqrt(index.nearest(each.place).squared_distance));
    if (source.directions.empty() || gap <= std::min(2 * extent, source.range.value_or(Box::far))) continue;
    return fmt::format("has its {}{} {:.0f} coordinate units away. Check the coordinates and the range.",
                       trend_kind_words[static_cast<std::size_t>(source.kind)],
                       source.name.empty() ? "" : " \"" + source.name + '"', gap);
  }
  return "";
}

std::vector<Orientation> poles_of_mesh(const Mesh& mesh) {
  const double side = std::sqrt(piece_share * area(mesh));
  std::vector<Orientation> poles;
  for (const Triangle& face : mesh.triangles) {
    const std::array corners{mesh.vertices[face[0]], mesh.vertices[face[1]], mesh.vertices[face[2]]};
    const Point normal = cross_product(corners[1] - corners[0], corners[2] - corners[0]);
    if (!std::isnormal(squared_norm(normal))) continue;
    // A long sliver is cut into a limited number of pieces.
    add_poles(corners, unit_vector(normal), std::max(2 * side, norm(bounding_box(corners).size()) / 100),
              poles);
  }
  return poles;
}

}  // namespace isolith
