#pragma once

#include <span>
#include <vector>

#include "geometry/plane_frame.h"

namespace isolith {

/// Where a hole passes through a surface.
struct Piercing {
  Point place;
  Point direction;  ///< of the hole, of length 1
};

/// The frame of the plane that some parallel surfaces follow. Its pole points against the holes, on the
/// whole. What the places leave open, as those of one fence do, is taken to be square to the holes. There
/// must be a place.
[[nodiscard]] PlaneFrame reference_plane(std::span<const std::vector<Piercing>> surfaces);

/// The level frame at the same origin if the pole is within so many degrees of straight up, or else the
/// frame.
[[nodiscard]] PlaneFrame levelled(const PlaneFrame& frame, double degrees);

/// The usual distance between neighbours among some places on a plane, twins apart. Their z is not read. It
/// is `otherwise` unless two of them differ.
[[nodiscard]] double spacing_on_plane(std::vector<Point> places, double otherwise, double quantile = 0.5);

}  // namespace isolith
