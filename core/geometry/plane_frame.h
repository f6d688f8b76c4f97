#pragma once

#include "geometry/orientation.h"

namespace isolith {

/// Coordinates that lie in a plane: x along its strike, y up its dip, and z along its pole. Those of a level
/// plane are east, north and up.
class PlaneFrame {
 public:
  PlaneFrame() = default;
  /// `pole` has length 1.
  PlaneFrame(const Point& origin, const Point& pole)
      : origin_(origin),
        pole_(pole),
        along_(std::hypot(pole.x, pole.y) < 1e-12 ? Point{1, 0, 0} : strike_of(pole)),
        up_dip_(cross_product(pole, along_)) {}

  [[nodiscard]] const Point& pole() const { return pole_; }
  [[nodiscard]] bool is_level() const { return pole_.z == 1; }

  [[nodiscard]] Point turned(const Point& direction) const {
    return {dot(direction, along_), dot(direction, up_dip_), dot(direction, pole_)};
  }
  [[nodiscard]] Point local(const Point& place) const { return turned(relative(place, origin_)); }
  [[nodiscard]] Point world(const Point& local) const {
    return origin_ + (along_ * local.x + up_dip_ * local.y + pole_ * local.z);
  }

  friend bool operator==(const PlaneFrame&, const PlaneFrame&) = default;

 private:
  Point origin_{};
  Point pole_{0, 0, 1}, along_{1, 0, 0}, up_dip_{0, 1, 0};
};

}  // namespace isolith
