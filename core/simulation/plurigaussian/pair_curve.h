// What a rule implies for two places, as a function of the hidden field's variogram between them.
#pragma once

#include <array>
#include <span>

#include "simulation/plurigaussian/truncation_rule.h"

namespace isolith {

/// A function of a semivariance from 0 to 1. It is linear in the square root of that between its knots.
class PairCurve {
 public:
  static constexpr std::size_t steps = 32;

  /// The probability that a field lies in `first` at one place and in `second` at another.
  [[nodiscard]] static PairCurve both_within(const Slice& first, const Slice& second);
  /// The probability that two places lie in different slices of a cut, given that both lie in one of them.
  /// Each has its own limits of the cut. Their slices together are the cut's indicator variograms.
  [[nodiscard]] static PairCurve slices_differ(std::span<const double> first, std::span<const double> second);

  [[nodiscard]] double at(double gamma) const;
  /// The semivariance at which a rising curve has this value, or the nearer end.
  [[nodiscard]] double gamma_of(double value) const;
  void add(const PairCurve& other, double weight);

 private:
  /// Adds the integral, from a correlation of 1, of the bivariate normal density at two scores.
  void add_corner(double first, double second, double sign);

  std::array<double, steps + 1> values_{};  ///< knot k is at a semivariance of (k / steps)⁴
};

}  // namespace isolith
