#include "simulation/plurigaussian/pair_curve.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "statistics/normal_scores.h"

namespace isolith {
namespace {

/// The square root of the semivariance at a knot.
constexpr double knot_root(std::size_t knot) {
  return static_cast<double>(knot * knot) / (PairCurve::steps * PairCurve::steps);
}

}  // namespace

// Plackett (1954): the derivative of the bivariate distribution by the correlation is the density. With the
// correlation as 1 - s², the integrand is smooth in s.
void PairCurve::add_corner(double first, double second, double sign) {
  if (std::min(first, second) <= 0 || std::max(first, second) >= 1) return;
  const double a = normal_quantile(first), b = normal_quantile(second);
  double sum = 0;
  for (std::size_t k = 1; k <= steps; ++k) {
    const double s = (knot_root(k - 1) + knot_root(k)) / 2, rest = 2 - s * s;
    const double exponent = ((a - b) * (a - b) / (2 * s * s) + a * b) / rest;
    if (exponent < 40) sum += std::exp(-exponent) / std::sqrt(rest) * (knot_root(k) - knot_root(k - 1));
    values_[k] += sign * sum / std::numbers::pi;
  }
}

PairCurve PairCurve::both_within(const Slice& first, const Slice& second) {
  PairCurve curve;
  curve.values_.fill(std::max(0.0, std::min(first.high, second.high) - std::max(first.low, second.low)));
  curve.add_corner(first.high, second.high, -1);
  curve.add_corner(first.low, second.low, -1);
  curve.add_corner(first.high, second.low, 1);
  curve.add_corner(first.low, second.high, 1);
  for (double& value : curve.values_) value = std::max(value, 0.0);
  return curve;
}

PairCurve PairCurve::slices_differ(std::span<const double> first, std::span<const double> second) {
  const PairCurve whole = both_within({first.front(), first.back()}, {second.front(), second.back()});
  PairCurve curve;
  for (std::size_t s = 1; s < first.size(); ++s)
    curve.add(both_within({first[s - 1], first[s]}, {second[s - 1], second[s]}), 1);
  for (std::size_t k = 0; k <= steps; ++k)
    curve.values_[k] = std::clamp(1 - curve.values_[k] / std::max(whole.values_[k], 1e-300), 0.0, 1.0);
  return curve;
}

double PairCurve::at(double gamma) const {
  const double root = std::sqrt(std::clamp(gamma, 0.0, 1.0));
  const std::size_t k = std::min(static_cast<std::size_t>(std::sqrt(root) * steps), steps - 1);
  const double along = (root - knot_root(k)) / (knot_root(k + 1) - knot_root(k));
  return values_[k] + along * (values_[k + 1] - values_[k]);
}

double PairCurve::gamma_of(double value) const {
  if (value <= values_[0]) return 0;
  for (std::size_t k = 1; k <= steps; ++k) {
    if (values_[k] < value) continue;
    const double along = (value - values_[k - 1]) / (values_[k] - values_[k - 1]);
    return std::pow(std::lerp(knot_root(k - 1), knot_root(k), along), 2);
  }
  return 1;
}

void PairCurve::add(const PairCurve& other, double weight) {
  for (std::size_t k = 0; k <= steps; ++k) values_[k] += weight * other.values_[k];
}

}  // namespace isolith
