#pragma once

#include <string>

#include "data/trace.h"

namespace isolith {

/// A straight hole that has not been drilled.
struct PlannedHole {
  std::string name{};
  Point collar{};
  double azimuth = 0;
  double dip = 90;  ///< degrees below the horizontal
  double length = 0;

  [[nodiscard]] Point direction() const { return hole_direction(azimuth, dip); }
  [[nodiscard]] Point at(double depth) const { return collar + direction() * depth; }
};

/// In degrees, from 0 up to 360 and below the horizontal.
struct HoleAngles {
  double azimuth = 0, dip = 90;
};

/// The inverse of hole_direction, for a vector of any length, rounded to so many degrees.
[[nodiscard]] HoleAngles hole_angles(const Point& direction, double precision);

}  // namespace isolith
