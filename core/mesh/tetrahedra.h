#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/orientation.h"

namespace isolith {

/// A box filled with tetrahedra that meet face to face, and still do after any of them is split.
class Tetrahedra {
 public:
  using Index = std::uint32_t;
  using Weights = std::array<double, 4>;

  struct Cell {
    std::array<Index, 4> nodes{};
    Index first_child = 0;
    std::uint8_t children = 0;
    std::uint8_t depth = 0;  ///< in bisections, of which three halve the size

    [[nodiscard]] bool is_leaf() const { return children == 0; }
  };

  /// A leaf, and the weights of its nodes that give a place.
  struct Location {
    Index cell = 0;
    Weights weights{};

    /// Moves the place inward until no weight is below `minimum`.
    [[nodiscard]] Location kept_inside(double minimum) const;
  };

  /// Six in each of so many cubes of that side. Inner nodes lie a little off the regular lattice, so that
  /// data at round coordinates do not fall on faces.
  Tetrahedra(const std::array<std::size_t, 3>& cubes, double side);

  /// Any number of lists with a value for each node. New nodes get theirs by linear interpolation.
  std::vector<std::vector<double>> carried;
  /// One from each list.
  [[nodiscard]] std::vector<double> carried_at(const Location& location) const;

  [[nodiscard]] const std::vector<Point>& nodes() const { return nodes_; }
  /// Those that were split are kept, and each comes before its children.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  /// The leaves that have this node.
  [[nodiscard]] std::span<const Index> around(Index node) const { return around_[node]; }
  /// The nodes that share an edge with this one.
  [[nodiscard]] std::vector<Index> neighbours(Index node) const;
  /// A bit for each face of the box that the node lies on.
  [[nodiscard]] unsigned walls(Index node) const { return walls_[node]; }
  [[nodiscard]] Point far_corner() const { return {planes_[0].back(), planes_[1].back(), planes_[2].back()}; }
  [[nodiscard]] bool holds(const Point& place) const;
  [[nodiscard]] Location locate(const Point& place) const;
  [[nodiscard]] Point place(const Location& location) const;

  /// Halves a leaf, and as many others as must be, so that shapes never get worse (Maubach, 1995).
  /// Not for use after split_edge or insert.
  void bisect(Index cell);
  /// Puts a node `share` of the way from one node to its neighbour.
  Index split_edge(Index from, Index to, double share);
  Index insert(const Location& location);

 private:
  Index add_node(const Point& place, unsigned walls);
  void add_cell(const std::array<Index, 4>& nodes, int depth);
  void retire(Index cell, int children);
  [[nodiscard]] std::vector<Index> ring(Index a, Index b) const;
  [[nodiscard]] Location best_of(Index first, Index count, const Point& place) const;

  std::array<std::vector<double>, 3> planes_;
  std::vector<Point> nodes_;
  std::vector<std::uint8_t> walls_;
  std::vector<std::vector<Index>> around_;
  std::vector<Cell> cells_;
};

/// The same number for an edge whichever end comes first.
[[nodiscard]] inline std::uint64_t edge_key(Tetrahedra::Index a, Tetrahedra::Index b) {
  return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
}

/// Six times the volume; positive if b, c and d run clockwise as seen from a.
[[nodiscard]] inline double orientation(const Point& a, const Point& b, const Point& c, const Point& d) {
  return dot(cross_product(b - a, c - a), d - a);
}

/// Whether the line through two places meets the triangle a, b, c.
[[nodiscard]] inline bool line_passes_through(const Point& from, const Point& to, const Point& a,
                                              const Point& b, const Point& c) {
  const auto turns =
      std::minmax({orientation(from, to, a, b), orientation(from, to, b, c), orientation(from, to, c, a)});
  return turns.first >= 0 || turns.second <= 0;
}

}  // namespace isolith
