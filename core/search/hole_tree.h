#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// A tree of boxes over samples, whose root is node 0, and if asked, one more for each hole. A search can
/// skip the boxes of full octants and holes; with a k-d tree library it would read every sample in reach
/// whenever one octant is empty.
struct HoleTree {
  struct Entry {
    Point place;
    std::uint32_t index;
    int hole;
  };
  struct Node {
    Box box{};
    std::uint32_t begin = 0, end = 0;  ///< its children, or a leaf's entries
    std::uint32_t hole_root = 0;       ///< for a leaf of the first tree, the root of its hole's own
    int hole = -1;                     ///< of such a leaf
    bool is_leaf = true;
  };

  /// `holes` may be empty, and a negative one is a hole of its own. With `by_hole`, each leaf of the first
  /// tree is a stretch of one hole, and has no entries. In a hole's own tree, children come in pairs.
  HoleTree(std::span<const Point> points, std::span<const int> holes, bool by_hole);

  std::vector<Entry> entries;
  std::vector<Node> nodes;
};

}  // namespace isolith
