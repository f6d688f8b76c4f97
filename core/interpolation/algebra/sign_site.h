#pragma once

namespace isolith {

/// φ(z) / Φ(z) of the standard normal distribution, for any z.
[[nodiscard]] double density_over_tail(double z);

/// The sign of a Gaussian field at a sample, as a value with an error that can be kriged. Expectation
/// propagation (Minka 2001) finds the two by kriging from all sites and updating each, in turns.
struct SignSite {
  double precision = 1e-8;
  double weighted_value = 0;
  double safety = 0;  ///< the normal score that the other sites give this one, times its sign

  [[nodiscard]] double value() const { return weighted_value / precision; }

  /// With A the inverse of the sites' covariances and errors, `diagonal` is this site's entry of A, and
  /// `weight` its entry of A times the values. The sign is that of the field plus noise of variance `noise`.
  void update(double sign, double diagonal, double weight, double noise);
};

}  // namespace isolith
