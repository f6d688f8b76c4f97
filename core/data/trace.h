#pragma once

#include <span>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// The unit vector at an azimuth (degrees clockwise from north) and a dip (degrees below the horizontal).
[[nodiscard]] Point hole_direction(double azimuth, double dip_down);
/// The angle between two unit vectors, in radians.
[[nodiscard]] double dogleg(const Point& a, const Point& b);

/// Where a hole points at one depth.
struct Station {
  double depth = 0;
  Point direction{0, 0, -1};  ///< of length 1
};

/// A hole's path by minimum curvature: a circular arc from each station to the next, and straight
/// above the first and below the last. Depth 0 is the collar.
class Trace {
 public:
  /// The depths must rise from 0 or more, and no station may point straight back at the one before.
  /// With no stations the hole is vertical. Throws InputError.
  explicit Trace(const Point& collar, std::vector<Station> stations = {});
  Trace() : Trace(Point{}) {}

  /// Straight from place to place, and on beyond the ends. The depths must rise. One place gives a vertical
  /// hole.
  [[nodiscard]] static Trace through(std::span<const double> depths, std::span<const Point> places);

  [[nodiscard]] Point at(double depth) const;
  /// Downwards along the hole, of length 1.
  [[nodiscard]] Point direction(double depth) const;
  [[nodiscard]] const std::vector<Station>& stations() const { return stations_; }

 private:
  Point collar_;
  std::vector<Station> stations_;
  std::vector<Point> offsets_;  ///< of each station from the collar
  bool straight_ = false;       ///< between the stations
};

}  // namespace isolith
