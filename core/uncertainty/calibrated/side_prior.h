#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/anisotropy.h"
#include "geometry/spread.h"
#include "uncertainty/calibrated/side_samples.h"

namespace isolith {

/// What is believed, before any sample, of a field that is positive inside a rock: a Matérn 3/2 field of
/// variance 1, a weak exponential one that makes contacts ragged, a plane, and three cones that close a
/// sheet, a pipe and a blob round the rock's samples.
class SidePrior {
 public:
  static constexpr std::size_t terms = 7;  ///< a constant, three slopes and three cones

  /// Places as the covariance sees them.
  struct Places {
    std::vector<Point> scaled;  ///< so that the covariance is (1 + r + roughness) exp(-r)
    std::vector<double> drift;  ///< `terms` for each, times their standard deviations
    double roughness = 0;

    [[nodiscard]] std::size_t size() const { return scaled.size(); }
    [[nodiscard]] double variance(std::size_t place) const;
  };

  /// The anisotropy starts from a milder `shape`, and is held near that.
  SidePrior(const SideSamples& samples, const Anisotropy& shape);

  [[nodiscard]] Places places(std::span<const Point> points) const;
  /// Column-major, with a row for each of `rows`.
  static void covariances(const Places& rows, const Places& columns, std::vector<double>& out);

  /// Moves the anisotropy, the roughness and the drift's variances up the likelihood, by about `step` in
  /// their logarithms. `slopes` is the log-likelihood's derivative by each covariance among the `sites`.
  void climb(const Places& sites, std::span<const double> slopes, double step);

  /// With a longest range of 1.
  [[nodiscard]] Anisotropy shape() const;

 private:
  /// The metric's nine numbers, and then the log variances of the slopes, of each cone and of the roughness.
  using Change = std::array<double, 14>;

  [[nodiscard]] Change gradient(const Places& sites, std::span<const double> slopes) const;

  Point centre_;
  double size_;  ///< of the drilling, the unit of length
  Spread own_;
  std::array<double, 3> cone_sizes_{};
  Metric metric_;
  Metric usual_;  ///< what the metric is believed to be beforehand
  std::array<double, 4> log_variances_{};
  double log_roughness_ = 0;  ///< over the usual one
  Change velocity_{}, mean_square_{};
};

}  // namespace isolith
