#include "geometry/delaunay.h"

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>
#include <tuple>

namespace isolith {

Mesh delaunay_in_plan(std::span<const Point> points) {
  // Boost's predicates are exact on integers of 32 bits.
  const Box box = bounding_box(points);
  const double scale = 0x1p30 / std::max({box.size().x, box.size().y, 1e-9});
  std::vector<std::tuple<int, int, double, std::uint32_t>> sites(points.size());
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    const Point at = (points[i] - box.low) * scale;
    sites[i] = {static_cast<int>(std::lround(at.x)), static_cast<int>(std::lround(at.y)), -points[i].z, i};
  }
  std::sort(sites.begin(), sites.end());
  boost::polygon::default_voronoi_builder builder;
  std::vector<std::uint32_t> point_of_site;
  std::pair last{-1, -1};
  for (const auto& [x, y, depth, point] : sites) {
    if (last == std::pair{x, y}) continue;
    last = {x, y};
    builder.insert_point(x, y);
    point_of_site.push_back(point);
  }
  boost::polygon::voronoi_diagram<double> diagram;
  builder.construct(&diagram);

  // The cells that meet at a vertex of the diagram are the corners of a triangle, or of a fan of them.
  std::vector<Triangle> triangles;
  for (const auto& vertex : diagram.vertices()) {
    const auto corner = [&](const auto* edge) { return point_of_site[edge->cell()->source_index()]; };
    const auto* const first = vertex.incident_edge();
    for (const auto* edge = first->rot_next(); edge->rot_next() != first; edge = edge->rot_next())
      triangles.push_back({corner(first), corner(edge), corner(edge->rot_next())});
  }
  return mesh_of_triangles(std::move(triangles), points);
}

}  // namespace isolith
