#pragma once

#include <array>
#include <span>

#include "geometry/point.h"

namespace isolith {

/// A symmetric matrix's eigenvalues, the least first, and a unit vector for each.
struct PrincipalAxes {
  std::array<double, 3> values{};
  std::array<Point, 3> axes{};
};

/// The matrix is column-major, and only its lower triangle is read.
[[nodiscard]] PrincipalAxes principal_axes(std::span<const double, 9> matrix);

/// The principal axes of some points, the longest first.
struct Spread {
  Point centre{};
  std::array<Point, 3> axes{};
  std::array<double, 3> deviations{};

  /// Whether the points lie on a plane, as those of a map or a section do.
  [[nodiscard]] bool is_flat() const { return deviations[2] <= 1e-3 * deviations[0]; }
  /// A place's distance from the points' middle plane, long axis and centre, in deviations, each rounded off
  /// to at least 1. No deviation may be 0.
  [[nodiscard]] std::array<double, 3> cones(const Point& place) const;
};

/// There must be a point.
[[nodiscard]] Spread spread_of(std::span<const Point> points);

}  // namespace isolith
