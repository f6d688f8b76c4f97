#pragma once

#include <array>
#include <vector>

namespace isolith {

/// Some blocks along one axis of a grid, and the positions, in blocks, at which a smooth field is kept.
struct PatchAxis {
  std::size_t first = 0;
  std::size_t count = 1;
  std::vector<double> nodes{};

  /// The nodes are the blocks themselves.
  [[nodiscard]] bool is_exact() const { return nodes.size() == count; }
  [[nodiscard]] double middle() const { return first + 0.5 * (count - 1); }
  /// Chebyshev nodes, or the blocks if they are no more.
  void place_nodes(std::size_t order);
};

/// Fields over a box of blocks, as polynomials through their values at a lattice of nodes.
struct GridPatch {
  std::array<PatchAxis, 3> axes;
  std::vector<double> values{};  ///< fields fastest, then x, y and z

  [[nodiscard]] std::size_t blocks() const { return axes[0].count * axes[1].count * axes[2].count; }
  [[nodiscard]] std::size_t nodes() const {
    return axes[0].nodes.size() * axes[1].nodes.size() * axes[2].nodes.size();
  }
  /// Sets the values to those of a patch that holds this one.
  void interpolate_from(const GridPatch& whole);
};

}  // namespace isolith
