#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/mesh.h"

namespace isolith {

/// Where a line passes through a face.
struct Crossing {
  double at = 0;  ///< the coordinate along the line
  int sense = 1;  ///< 1 or -1: opposite for faces that look opposite ways along it
};

/// A mesh's triangles in a tree of boxes. Any number of threads may ask it.
class TriangleTree {
 public:
  explicit TriangleTree(const Mesh& mesh);

  /// The crossings, in order, of the line through `place` along an axis. The arithmetic is exact: a line
  /// through an edge or a vertex crosses as one just beside it would.
  void cross(const Point& place, std::size_t axis, std::vector<Crossing>& crossings) const;
  /// From a place to the nearest point of the surface; infinite if there is none.
  [[nodiscard]] double distance(const Point& place) const;
  [[nodiscard]] Box bounds() const { return nodes_.empty() ? Box{} : nodes_[0].box; }

 private:
  struct Face {
    std::array<Point, 3> corners;  ///< sorted, so that a face that two solids share is the same in both
    int sense;                     ///< -1 if sorting turned it over
  };
  struct Node {
    Box box;
    std::uint32_t first = 0;  ///< a leaf's first face, or else the second child; the first child is next
    std::uint32_t count = 0;  ///< of a leaf's faces
  };
  void build(std::size_t begin, std::size_t end);

  std::vector<Face> faces_;
  std::vector<Node> nodes_;
};

}  // namespace isolith
