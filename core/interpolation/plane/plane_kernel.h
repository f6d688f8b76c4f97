#pragma once

#include <cmath>
#include <span>

#include "geometry/point.h"

namespace isolith {

/// The variogram of a value over a plane, such as an elevation or a thickness: a multiquadric, which is
/// smooth, and a linear structure, which is rough. It is 1 at a distance of 1, which is the holes' spacing.
struct PlaneKernel {
  double rounding = 0;   ///< the distance within which the multiquadric is a parabola
  double roughness = 1;  ///< the linear structure's share

  [[nodiscard]] double smooth_weight() const {
    return (1 - roughness) / (std::sqrt(1 + rounding * rounding) - rounding);
  }
  /// Between two places, of which z is not read.
  [[nodiscard]] double operator()(const Point& a, const Point& b) const {
    const double squared = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
    return smooth_weight() * (std::sqrt(squared + rounding * rounding) - rounding) +
           roughness * std::sqrt(squared);
  }
  /// The covariance of the value's rises from the origin to two places.
  [[nodiscard]] double covariance(const Point& a, const Point& b) const {
    return (*this)(a, {}) + (*this)(b, {}) - (*this)(a, b);
  }
};

/// The knots of a sum are padded to a multiple of this, with weights of 0.
inline constexpr std::size_t plane_knot_multiple = 8;

/// The sum of weights times the variogram from a place to each knot.
[[nodiscard]] double plane_kernel_sum(const PlaneKernel& kernel, const Point& place,
                                      std::span<const double> x, std::span<const double> y,
                                      std::span<const double> weights);

}  // namespace isolith
