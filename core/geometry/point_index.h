#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// A k-d tree over points, for Euclidean searches from any thread.
class PointIndex {
 public:
  struct Hit {
    std::uint32_t index;
    double squared_distance;
  };

  explicit PointIndex(std::vector<Point> points);
  PointIndex(PointIndex&&) noexcept;
  PointIndex& operator=(PointIndex&&) noexcept;
  ~PointIndex();

  [[nodiscard]] const std::vector<Point>& points() const;
  /// The nearest point. Without points, its distance is infinite.
  [[nodiscard]] Hit nearest(const Point& place) const;
  /// Up to `count` points, nearest first.
  [[nodiscard]] std::vector<Hit> nearest(const Point& place, std::size_t count) const;
  /// The points closer than `radius`, in no order.
  [[nodiscard]] std::vector<std::uint32_t> within(const Point& place, double radius) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace isolith
