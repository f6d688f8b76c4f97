#include "planning/planned_hole.h"

#include <cmath>
#include <numbers>

namespace isolith {

HoleAngles hole_angles(const Point& direction, double precision) {
  // Whole millionths of a degree keep a round angle exact.
  const double step = std::round(precision * 1e6);
  const auto degrees = [step](double y, double x) {
    return std::round(std::atan2(y, x) * 180e6 / std::numbers::pi / step) * step / 1e6;
  };
  return {std::fmod(degrees(direction.x, direction.y) + 360, 360),
          degrees(-direction.z, std::hypot(direction.x, direction.y))};
}

}  // namespace isolith
