#pragma once

#include <span>

#include "geometry/anisotropy.h"

namespace isolith {

/// The azimuth in degrees along which some points are most spread in plan, away from the first of them. It
/// turns with the points, so what is laid out by it does not depend on where north is.
[[nodiscard]] double long_azimuth(std::span<const Point> points);

/// The points measured from the first, with y along their long azimuth and z still up.
[[nodiscard]] std::vector<Point> along_plan_axes(std::span<const Point> points);

}  // namespace isolith
