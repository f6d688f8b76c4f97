#pragma once

#include <span>
#include <vector>

#include "interpolation/plane/plane_datum.h"
#include "interpolation/plane/plane_kernel.h"

namespace isolith {

/// Kriging on a plane from a few hundred data at most, with a vague mean and, if `tilted`, a vague slope.
/// Places are in spacings, and values are about 0, in the kernel's standard deviations. Bounds are met by
/// expectation propagation, so the value lies beyond one by as much as is to be expected.
class PlanePatch {
 public:
  PlanePatch(std::span<const PlaneDatum> data, const PlaneKernel& kernel, bool tilted);

  [[nodiscard]] double at(const Point& place) const;
  /// For each datum, the value there less what the others alone give.
  [[nodiscard]] const std::vector<double>& influences() const { return influences_; }

  /// What the likelihood of the data needs. These hold only without bounds.
  [[nodiscard]] double log_determinant() const { return log_determinant_; }
  [[nodiscard]] double squared_misfit() const { return squared_misfit_; }

 private:
  void add_knot(const Point& place, double weight);

  PlaneKernel kernel_;
  Point centre_;
  std::vector<double> x_, y_, weights_;
  Point plane_;  ///< the slopes, and as z the value at the centre
  std::vector<double> influences_;
  double log_determinant_ = 0, squared_misfit_ = 0;
};

}  // namespace isolith
