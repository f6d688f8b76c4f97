#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/drillholes.h"
#include "geometry/orientation.h"
#include "geometry/point_index.h"
#include "geometry/targets.h"

namespace isolith {

/// A small pod of rock round one logged interval: an ellipsoid through the interval's ends.
struct Lens {
  int rock = 0;
  Point centre;
  Point half;  ///< from the centre to the interval's lower end
  Point pole;  ///< of the plane in which it spreads
  double radius = 0;

  /// Negative inside, and about the distance near its surface. It is infinite from twice the lens's size.
  [[nodiscard]] double field(const Point& place) const;
};

/// The logged intervals that sheets and layers leave out, such as stray intercepts and internal waste.
class Lenses {
 public:
  explicit Lenses(std::vector<Lens> each);

  [[nodiscard]] const std::vector<Lens>& each() const { return each_; }
  /// Puts them in place of whatever rock the fields give.
  void cut_into(const Targets& targets, FieldTable& fields) const;

 private:
  std::vector<Lens> each_;
  PointIndex centres_;
  double widest_ = 0;
};

/// A lens for each run of samples that are `missed`. It spreads along the nearest of `fabric`, and stays
/// clear of the other holes.
[[nodiscard]] Lenses lenses_round(const Drillholes& drilling, const std::vector<bool>& missed,
                                  std::span<const Orientation> fabric);

}  // namespace isolith
