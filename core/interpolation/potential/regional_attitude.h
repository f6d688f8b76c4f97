#pragma once

#include <optional>

#include "data/samples.h"

namespace isolith {

/// How a series lies on the whole.
struct RegionalAttitude {
  Point pole;
  /// Where the contacts lie along one section and so cannot tell the dip across it, the direction in the
  /// layers that crosses it.
  std::optional<Point> across_section{};
};

/// Of the parallel planes that fit the interfaces best. What the contacts leave open is taken from the unit
/// vector `expected`, and the pole is on its side.
[[nodiscard]] RegionalAttitude regional_attitude(const Samples& contacts, const Point& expected);

}  // namespace isolith
