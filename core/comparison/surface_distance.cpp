#include "comparison/surface_distance.h"

#include "base/parallel.h"
#include "geometry/orientation.h"
#include "geometry/triangle_tree.h"

namespace isolith {
namespace {

/// A piece of a surface, about a block across at most.
struct SurfacePiece {
  Point centre;
  double area;
  double distance = 0;
};

struct ContactSurface {
  Mesh mesh;
  std::vector<SurfacePiece> pieces{};
};

ContactSurface contacts_of(const Mesh& mesh, const Grid& grid, const std::vector<bool>& known) {
  const auto is_known = [&](const Point& place) {
    const auto cell = grid.cell_of(place);
    return cell && known[*cell];
  };
  ContactSurface found{{mesh.vertices}};
  for (const Triangle& triangle : mesh.triangles) {
    const Point a = mesh.vertices[triangle[0]], u = mesh.vertices[triangle[1]] - a,
                v = mesh.vertices[triangle[2]] - a;
    const Point normal = cross_product(u, v);
    if (norm(normal) == 0) continue;
    // One block along the normal.
    const Point step =
        normal * (1 / norm(grid.position(grid.origin + normal * (1 / norm(normal)))) / norm(normal));
    const double longest = std::max({norm(u), norm(v), norm(u - v)}) / std::cbrt(grid.cell_volume());
    const int parts = static_cast<int>(std::clamp(std::ceil(longest), 1.0, 64.0));
    const std::size_t before = found.pieces.size();
    for (int i = 0; i < parts; ++i) {
      for (int half = 0; half < 2 * (parts - i) - 1; ++half) {
        const int j = half / 2;
        const double inset = half % 2 == 0 ? 1.0 / 3 : 2.0 / 3;
        const Point centre = a + (u * (i + inset) + v * (j + inset)) * (1.0 / parts);
        if (is_known(centre + step) && is_known(centre - step))
          found.pieces.push_back({centre, norm(normal) / (2 * parts * parts)});
      }
    }
    if (found.pieces.size() > before) found.mesh.triangles.push_back(triangle);
  }
  return found;
}

void measure_to(const Mesh& mesh, std::vector<SurfacePiece>& pieces) {
  const TriangleTree tree(mesh);
  parallel_for(pieces.size(), 1024, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) pieces[i].distance = tree.distance(pieces[i].centre);
  });
}

}  // namespace

SurfaceDistance surface_distance(const Mesh& first, const Mesh& second, const Grid& grid,
                                 const std::vector<bool>& known) {
  ContactSurface one = contacts_of(first, grid, known), other = contacts_of(second, grid, known);
  if (one.pieces.empty() || other.pieces.empty()) return {};
  measure_to(other.mesh, one.pieces);
  measure_to(one.mesh, other.pieces);
  std::vector<SurfacePiece>& pieces = one.pieces;
  pieces.insert(pieces.end(), other.pieces.begin(), other.pieces.end());
  std::ranges::sort(pieces, {}, &SurfacePiece::distance);
  double total = 0, nearer = 0;
  for (const SurfacePiece& piece : pieces) total += piece.area;
  SurfaceDistance found{0, 0, pieces.back().distance};
  for (const SurfacePiece& piece : pieces) {
    found.mean += piece.distance * piece.area / total;
    if (nearer < 0.9 * total) found.p90 = piece.distance;
    nearer += piece.area;
  }
  return found;
}

}  // namespace isolith
