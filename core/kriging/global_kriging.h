#pragma once

#include <span>

#include "geometry/targets.h"
#include "kriging/dense_cholesky.h"
#include "kriging/kriging_problem.h"

namespace isolith {

/// Kriging from all samples at once, in dual form: factored here, then cheap to evaluate. The factor
/// takes 4 n² bytes for n samples, and the variance n² operations for each target.
class GlobalKriging {
 public:
  static constexpr std::size_t most_samples = 40'000;

  /// Throws ParameterError past `most_samples`, before allocating.
  GlobalKriging(std::span<const Point> points, const FieldTable& values, KrigingProblem problem,
                Progress& progress);

  /// Advances `progress` by one for each target. All no-data if the system is singular.
  [[nodiscard]] Kriged at(const Targets& targets, Progress& progress) const;

 private:
  [[nodiscard]] DenseCholesky factor(Progress& progress) const;
  void whiten_drifts();
  void solve(const FieldTable& values);
  /// Covariances between some samples (rows) and the supports of some targets (columns).
  void right_sides(std::span<const Point> samples, std::span<const Point> places, double* out,
                   std::size_t stride) const;
  void estimate(std::span<const Point> places, std::size_t first_target, Kriged& result) const;

  KrigingProblem problem_;
  Covariance covariance_;
  double target_variance_;
  Point origin_;
  std::vector<Point> points_;
  DenseCholesky cholesky_;
  std::vector<Trend> drifts_;
  std::vector<std::vector<double>> whitened_;  ///< L⁻¹ of each drift at the samples; they are orthonormal
  std::vector<Trend> means_;                   ///< of each field
  std::vector<double> weights_;                ///< C⁻¹(values - mean), field after field
};

}  // namespace isolith
