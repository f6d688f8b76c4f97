#pragma once

#include <functional>
#include <optional>

#include "geology/structure/fault_picks.h"
#include "geometry/plane_frame.h"
#include "interpolation/plane/plane_field.h"

namespace isolith {

/// A curved surface through a fault's picks, as a height over their plane.
class FaultSurface {
 public:
  /// Only the picks' places and dips are read. Throws InputError that says what to add, if they do not fix a
  /// plane.
  explicit FaultSurface(const FaultPicks& picks);

  /// Whether the constructor would take them.
  [[nodiscard]] static bool is_fixed_by(const FaultPicks& picks);

  /// Its pole points into the hanging wall.
  [[nodiscard]] const PlaneFrame& frame() const { return frame_; }
  /// At a place in the frame, of which z is not read.
  [[nodiscard]] double height(const Point& local) const {
    return field_->at(local) + (moved_ ? moved_(local) : 0);
  }
  /// A place's height over the surface: positive in the hanging wall.
  [[nodiscard]] double over(const Point& place) const {
    const Point local = frame_.local(place);
    return local.z - height(local);
  }
  /// Of the picks, in the frame.
  [[nodiscard]] const Box& extent() const { return extent_; }
  [[nodiscard]] double spacing() const { return spacing_; }
  /// The mean by which it misses a pick that is left out.
  [[nodiscard]] double error() const { return field_->variogram().error; }
  /// A pick that is far off the surface through the others, if there is one.
  [[nodiscard]] const std::optional<Point>& stray_pick() const { return stray_pick_; }

  /// Raises it by some function of the place in its frame, for a realization.
  void move_by(std::function<double(const Point&)> moved) { moved_ = std::move(moved); }

 private:
  PlaneFrame frame_;
  std::optional<PlaneField> field_;
  std::function<double(const Point&)> moved_;
  Box extent_;
  double spacing_;
  std::optional<Point> stray_pick_;
};

}  // namespace isolith
