#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "geometry/anisotropy.h"

namespace isolith {

/// A cubic covariance. Each nugget is a share of the variance of what it blurs.
struct PotentialCovariance {
  Anisotropy range{};
  double contact_nugget = 0;
  double dip_nugget = 0;        ///< of the gradient along the layers, which is 0
  double thickness_nugget = 0;  ///< of the gradient across them, which is 1; stacked layers do not use it
  std::optional<Point> stacked_along{};  ///< the pole of stacked layers; unset for parallel ones
};

/// The gradient of a function of `metric(place)`, from its gradient in the metric's space.
[[nodiscard]] inline Point gradient_through(const Metric& metric, const Point& gradient) {
  return metric.rows[0] * gradient.x + metric.rows[1] * gradient.y + metric.rows[2] * gradient.z;
}

/// One way to make a potential of a series. Wherever `gradients` is null, only values are wanted.
class Layers {
 public:
  virtual ~Layers() = default;

  /// The potential on each interface; no-data for one without contacts.
  [[nodiscard]] virtual const std::vector<double>& levels() const = 0;
  virtual void evaluate(std::span<const Point> places, double* values, Point* gradients) const = 0;
  /// For each place, a smooth function that is 0 on that place's interface and grows with the potential.
  virtual void above(std::span<const Point> places, const int* interfaces, double* values,
                     Point* gradients) const = 0;
  [[nodiscard]] virtual double sill() const = 0;
  /// The kriging variance, for a sill of 1, of each place's height above a weighted mean of the interfaces.
  /// A row of `shares` has the weights.
  [[nodiscard]] virtual std::vector<double> variances(std::span<const Point> places,
                                                      const FieldTable& shares) const = 0;
};

}  // namespace isolith
