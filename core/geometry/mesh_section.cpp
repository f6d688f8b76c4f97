#include "geometry/mesh_section.h"

namespace isolith {

std::vector<std::array<Point, 2>> mesh_section(const Mesh& mesh, const Point& on_plane, const Point& normal) {
  // A hair off the plane, since solids have vertices on the planes of their own lattice.
  std::vector<double> offs;
  offs.reserve(mesh.vertices.size());
  for (const Point& vertex : mesh.vertices) offs.push_back(dot(vertex - on_plane, normal) + 1e-4);
  std::vector<std::array<Point, 2>> segments;
  for (const Triangle& corners : mesh.triangles) {
    std::size_t found = 0;
    for (std::size_t k = 0; k < 3; ++k) {
      const std::uint32_t a = corners[k], b = corners[(k + 1) % 3];
      if ((offs[a] > 0) == (offs[b] > 0)) continue;
      if (found == 0) segments.emplace_back();
      segments.back()[found++] =
          mesh.vertices[a] + (mesh.vertices[b] - mesh.vertices[a]) * (offs[a] / (offs[a] - offs[b]));
    }
  }
  return segments;
}

}  // namespace isolith
