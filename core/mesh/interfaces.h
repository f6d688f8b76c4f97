#pragma once

#include <unordered_map>
#include <vector>

#include "geometry/mesh.h"
#include "mesh/field_lattice.h"

namespace isolith {

/// A triangle between two rocks, anticlockwise as seen from `front`. The outside is no_category.
struct Facet {
  Triangle corners{};
  int back = 0;
  int front = no_category;
};

/// Cuts a lattice's leaves between their nodes' rocks. There is a vertex on each edge that has two rocks and
/// on each face that has three, and a leaf's facets fan out from one point. Whatever the rocks, each one's
/// facets then make a closed surface that neither crosses nor touches itself.
class Interfaces {
 public:
  using Index = Tetrahedra::Index;

  explicit Interfaces(const FieldLattice& lattice) : lattice_(lattice) {}

  /// Adds a leaf's facets, those on the box's walls among them.
  void cut(Index cell, std::vector<Facet>& facets);
  /// The rock whose facets enclose a place in the box.
  [[nodiscard]] int rock_at(const Point& place);
  /// In the lattice's frame.
  [[nodiscard]] const std::vector<Point>& vertices() const { return vertices_; }
  /// How far the surface may move at each vertex without harm, in cells.
  [[nodiscard]] const std::vector<double>& leeway() const { return leeway_; }

 private:
  using Face = std::array<Index, 3>;
  /// Where a contact crosses a face, with the rocks to its left and right as seen from outside the leaf.
  struct Trace {
    Index from, to;
    int left, right;
  };
  struct FaceHash {
    std::size_t operator()(const Face& face) const { return edge_key(face[0], face[1]) * 31 + face[2]; }
  };

  [[nodiscard]] std::array<Face, 4> outward_faces(Index cell) const;
  Index add_vertex(const Point& place, double leeway = 0);
  /// An edge from a node to itself stands for that node.
  Index edge_vertex(Index a, Index b);
  Index face_vertex(Face face);
  Index fan_centre(Index cell);
  void trace(Face face);
  void fill(Index cell, std::vector<Facet>& facets);
  void cap(Face face, std::vector<Facet>& facets);
  [[nodiscard]] Face with_odd_node_first(Face face) const;

  const FieldLattice& lattice_;
  std::vector<Point> vertices_;
  std::vector<double> leeway_;
  std::unordered_map<std::uint64_t, Index> on_edges_;
  std::unordered_map<Face, Index, FaceHash> on_faces_;
  std::vector<Trace> traces_;  ///< of the leaf in hand
  std::vector<Index> meetings_, meetings_outside_;
};

}  // namespace isolith
