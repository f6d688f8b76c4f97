#pragma once

#include <vector>

#include "geometry/point.h"

namespace isolith {

/// The convex outline of some places on a plane. No z is read.
class Outline {
 public:
  /// There must be a place.
  explicit Outline(std::vector<Point> places);

  /// 0 inside.
  [[nodiscard]] double distance(const Point& place) const;

 private:
  std::vector<Point> corners_;  ///< anticlockwise
};

}  // namespace isolith
