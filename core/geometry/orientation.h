#pragma once

#include <cmath>

#include "geometry/anisotropy.h"

namespace isolith {

/// How the layers lie at a place.
struct Orientation {
  enum class Known {
    fully,
    without_polarity,  ///< either side may be the younger
    polarity_only,     ///< the rocks get younger along the pole, but need not be square to it
  };

  Point place;
  Point pole;  ///< a unit vector square to the layers, towards the younger rocks
  Known known = Known::fully;
};

/// The upward pole of a plane that dips so many degrees towards a direction clockwise from north.
[[nodiscard]] inline Point pole_of_dip(double dip, double direction) {
  const double lean = std::sin(radians(dip));
  return {lean * std::sin(radians(direction)), lean * std::cos(radians(direction)), std::cos(radians(dip))};
}

[[nodiscard]] inline Point unit_vector(const Point& a) { return a * (1 / norm(a)); }

[[nodiscard]] constexpr Point cross_product(const Point& a, const Point& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// A unit vector along the strike of the plane that has this pole; north if the plane is level.
[[nodiscard]] inline Point strike_of(const Point& pole) {
  return std::hypot(pole.x, pole.y) < 1e-12 ? Point{0, 1, 0} : unit_vector({-pole.y, pole.x, 0});
}

}  // namespace isolith
