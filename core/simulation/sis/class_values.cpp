#include "simulation/sis/class_values.h"

#include <numeric>

#include "base/error.h"

namespace isolith::sis {
namespace {

/// Tails that end where the samples do, unless they are given an end or need none.
Tails tails_to_samples(Tails tails, const WeightedValues& samples, std::span<const double> thresholds) {
  double lowest = thresholds.front(), highest = thresholds.back();
  for (const double value : samples.values) {
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  if (!tails.min_value && tails.lower_tail == LowerTail::power) tails.min_value = lowest;
  if (!tails.max_value && tails.upper_tail == UpperTail::power) tails.max_value = highest;
  return tails;
}

}  // namespace

std::vector<double> decile_thresholds(const WeightedValues& samples) {
  const auto& values = samples.values;
  if (values.empty()) throw ParameterError("thresholds", "without samples, they must be given.");
  std::vector<std::size_t> rows(values.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return values[row]; });
  const double total = std::accumulate(samples.weights.begin(), samples.weights.end(), 0.0);
  std::vector<double> thresholds;
  double below = 0, decile = 1;
  for (const std::size_t row : rows) {
    for (below += samples.weights[row]; decile < 10 && 10 * below >= decile * total * (1 - 1e-9); ++decile) {
      if (values[row] < values[rows.back()] && (thresholds.empty() || values[row] > thresholds.back()))
        thresholds.push_back(values[row]);
    }
  }
  if (!thresholds.empty()) return thresholds;
  throw ParameterError("thresholds",
                       fmt::format("nine in ten samples or more have the largest value, {}, so their "
                                   "deciles make no classes; give thresholds below it.",
                                   values[rows.back()]));
}

ClassValues::ClassValues(const WeightedValues& samples, std::span<const double> thresholds,
                         const ThresholdOptions& options) {
  const std::size_t last = thresholds.size();
  std::vector<WeightedValues> members(last + 1);
  for (std::size_t i = 0; i < samples.values.size() && options.within_class == WithinClass::samples; ++i) {
    if (samples.weights[i] == 0) continue;
    auto& own = members[std::ranges::lower_bound(thresholds, samples.values[i]) - thresholds.begin()];
    own.values.push_back(samples.values[i]);
    own.weights.push_back(samples.weights[i]);
  }
  const Tails outer = tails_to_samples(options.tails, samples, thresholds);
  for (std::size_t k = 0; k <= last; ++k) {
    const double low = thresholds[std::max<std::size_t>(k, 1) - 1], high = thresholds[std::min(k, last - 1)];
    Tails tails{.min_value = low, .max_value = high};
    if (k == 0) tails = {outer.min_value, outer.lower_tail, outer.lower_omega, high};
    if (k == last) tails = {low, LowerTail::power, 1, outer.max_value, outer.upper_tail, outer.upper_omega};
    // An end class without members is all tail: the threshold is its only value, and has no share.
    is_tail_.push_back(members[k].values.empty() && (k == 0 || k == last));
    if (members[k].values.empty()) members[k].values = {(low + high) / 2};
    within_.emplace_back(members[k], tails);
  }
}

float ClassValues::value(std::size_t in_class, float score) const {
  if (is_tail_[in_class]) score = in_class == 0 ? -std::abs(score) : std::abs(score);
  within_[in_class].back_transform({&score, 1});
  return score;
}

}  // namespace isolith::sis
