#include "estimation/data/grade_statistics.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "base/text.h"
#include "statistics/normal_scores.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// Fewer composites than this do not show a tail.
constexpr double min_composites_to_cap = 30;
/// The highest grade is an outlier if the line would reach it in fewer than this share of such sets.
constexpr double outlier_chance = 0.1;

}  // namespace

double weighted_quantile(std::span<const double> values, std::span<const double> weights, double share) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return values[i]; });
  double left = share * std::accumulate(weights.begin(), weights.end(), 0.0);
  for (const std::size_t i : order) {
    if ((left -= weights[i]) <= 0) return values[i];
  }
  return values[order.back()];
}

CapEffect effect_of_cap(std::span<const double> values, std::span<const double> weights, double cap) {
  CapEffect effect;
  double total = 0, metal = 0, kept = 0, squares = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    effect.capped += values[i] > cap;
    total += weights[i];
    metal += weights[i] * values[i];
    kept += weights[i] * std::min(values[i], cap);
  }
  if (total == 0) return effect;
  effect.mean = kept / total;
  for (std::size_t i = 0; i < values.size(); ++i)
    squares += weights[i] * std::pow(std::min(values[i], cap) - effect.mean, 2);
  if (effect.mean > 0) effect.variation = std::sqrt(squares / total) / effect.mean;
  if (metal > 0) effect.metal_removed = 1 - kept / metal;
  return effect;
}

GradeStatistics grade_statistics(const Samples& samples, std::span<const double> weights) {
  const std::vector<double>& values = samples.values;
  if (values.empty()) return {};
  const CapEffect declustered = effect_of_cap(values, weights, Box::far);
  const std::vector<double> lengths =
      samples.lengths.empty() ? std::vector(values.size(), 1.0) : samples.lengths;
  return {values.size(),
          std::set(samples.holes.begin(), samples.holes.end()).size(),
          std::ranges::min(values),
          std::ranges::max(values),
          effect_of_cap(values, lengths, Box::far).mean,
          declustered.mean,
          weighted_quantile(values, weights, 0.5),
          declustered.variation};
}

std::optional<double> suggest_cap(std::span<const double> values) {
  const std::vector<double> sorted = sorted_values({values.begin(), values.end()});
  const auto count = static_cast<double>(sorted.size());
  if (count < min_composites_to_cap) return std::nullopt;
  // The line passes below the highest few, which are those on trial.
  const double lower = 0.7, upper = std::min(0.98, 1 - 3 / count);
  const double low = sorted_quantile(sorted, lower), high = sorted_quantile(sorted, upper);
  if (!(low > 0 && high > low)) return std::nullopt;
  const double slope = std::log(high / low) / (normal_quantile(upper) - normal_quantile(lower));
  const auto passed_by = [&](double composites) {
    return high * std::exp(slope * (normal_quantile(1 - composites / count) - normal_quantile(upper)));
  };
  if (sorted.back() <= passed_by(outlier_chance)) return std::nullopt;
  // A tail that goes on in small steps is a richer population, and not a few outliers.
  return round_to_digits(std::max(passed_by(1), sorted_quantile(sorted, 1 - std::max(0.002, 2 / count))), 3);
}

}  // namespace isolith
