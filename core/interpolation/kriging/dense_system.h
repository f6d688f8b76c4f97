#pragma once

#include "interpolation/algebra/dense_cholesky.h"
#include "interpolation/kriging/dual_field.h"

namespace isolith {

/// The global kriging system, factored. That takes 4 n² bytes for n samples, and the variance n² operations
/// for each target.
class DenseSystem {
 public:
  /// Reads the field's covariance and points. `drifts` is empty for simple kriging.
  DenseSystem(const DualField& field, std::vector<Trend> drifts, Progress& progress);

  /// At 0, the system is singular and nothing can be solved.
  [[nodiscard]] double min_pivot() const { return cholesky_.min_pivot(); }
  /// Sets the field's weights and completes its means, from the data less those means.
  void solve(const FieldTable& residuals, DualField& field) const;
  [[nodiscard]] std::vector<double> variance(const DualField& field, const Targets& targets,
                                             std::span<const Point> support, Progress& progress) const;

 private:
  DenseCholesky cholesky_;
  std::vector<Trend> drifts_;
  std::vector<std::vector<double>> whitened_;  ///< L⁻¹ of each drift at the samples; they are orthonormal
};

}  // namespace isolith
