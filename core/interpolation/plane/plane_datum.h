#pragma once

#include "geometry/point.h"

namespace isolith {

/// What is known of a value at one place on a plane.
struct PlaneDatum {
  enum class Kind {
    equal,
    at_least,
    at_most,
    rise,  ///< the value here less that at `from`
  };

  Point place;  ///< x and y on the plane, and the value as z
  Kind kind = Kind::equal;
  int hole = -1;  ///< whose it is, for the caller's use
  Point from{};

  [[nodiscard]] bool is_bound() const { return kind == Kind::at_least || kind == Kind::at_most; }
  /// Of a bound, the side on which the value lies.
  [[nodiscard]] double side() const { return kind == Kind::at_least ? 1 : -1; }
};

}  // namespace isolith
