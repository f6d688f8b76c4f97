#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// Three vertex numbers, anticlockwise as seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

struct Mesh {
  std::vector<Point> vertices{};
  std::vector<Triangle> triangles{};
};

/// The wireframe of a rock, or of a shell.
struct Solid {
  std::string name;  ///< as the user wrote it: not yet fit for a file name
  Mesh mesh{};
};

/// What a closed mesh encloses; negative if it faces inward. It loses no precision far from the origin.
[[nodiscard]] double volume(const Mesh& mesh);
[[nodiscard]] double area(const Mesh& mesh);

/// The number of separate bodies that a closed mesh encloses. Cavities are not counted.
[[nodiscard]] std::size_t count_pieces(const Mesh& mesh);

/// What keeps a mesh from being closed. Edges are told apart by their vertex numbers.
struct EdgeFaults {
  std::size_t unpaired = 0;  ///< edges that are not run along as often one way as the other
  std::size_t crowded = 0;   ///< edges whose faces pair up, but are more than two
};
[[nodiscard]] EdgeFaults edge_faults(const Mesh& mesh);

/// Every edge has two faces, which run along it in opposite ways.
[[nodiscard]] bool is_closed(const Mesh& mesh);

/// Some triangles, with only the vertices that they use.
[[nodiscard]] Mesh mesh_of_triangles(std::vector<Triangle> triangles, std::span<const Point> vertices);

/// The mesh with one vertex for each place that its triangles use, and without the triangles that this
/// collapses. Formats such as STL and DXF repeat a vertex for each of its faces.
[[nodiscard]] Mesh welded(const Mesh& mesh);

}  // namespace isolith
