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

}  // namespace isolith
