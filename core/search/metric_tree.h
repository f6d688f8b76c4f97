#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "geometry/anisotropy.h"

namespace isolith {

/// A tree of boxes over points, which any thread may search in any metric. A k-d tree is built for one.
class MetricTree {
 public:
  /// Is given a point's number and its offset in the metric, and says whether to go on.
  using Visit = std::function<bool(std::uint32_t index, const Point& offset)>;

  explicit MetricTree(std::span<const Point> points);

  /// Visits the points within `reach` in the metric, nearest first, and the earlier of two equally near.
  /// Those whose number is not below `before` are passed over.
  void walk(const Point& place, const Metric& metric, const Visit& visit, double reach = Box::far,
            std::uint32_t before = UINT32_MAX) const;

 private:
  struct Entry {
    Point place;
    std::uint32_t index;
  };
  struct Node {
    std::uint32_t begin, end;
    std::uint32_t children = 0;  ///< the first of two; 0 for a leaf
    std::uint32_t earliest = UINT32_MAX;
    Point centre{}, half{};
  };

  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
};

}  // namespace isolith
