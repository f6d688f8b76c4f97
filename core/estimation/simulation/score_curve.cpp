#include "estimation/simulation/score_curve.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

double along_line(const std::vector<double>& from, const std::vector<double>& to, double at) {
  const auto above = static_cast<std::size_t>(std::ranges::upper_bound(from, at) - from.begin());
  if (above == 0 || above == from.size()) return above == 0 ? to.front() : to.back();
  return std::lerp(to[above - 1], to[above], (at - from[above - 1]) / (from[above] - from[above - 1]));
}

}  // namespace

ScoreCurve::ScoreCurve(std::span<const double> values, std::span<const double> weights)
    : scores_(weights.size()), rising_values_(weights.size()), rising_scores_(weights.size()) {
  std::vector<std::uint32_t> order = Random(0, 0, Purpose::tie_break).permutation(weights.size());
  std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return values[i]; });
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  double below = 0;
  for (std::size_t k = 0; k < order.size(); ++k) {
    const double share = weights[order[k]] / total;
    rising_values_[k] = values[order[k]];
    rising_scores_[k] = scores_[order[k]] = normal_quantile(std::clamp(below + share / 2, 1e-9, 1 - 1e-9));
    below += share;
  }
}

double ScoreCurve::score_of(double value) const { return along_line(rising_values_, rising_scores_, value); }
double ScoreCurve::value_of(double score) const { return along_line(rising_scores_, rising_values_, score); }

double ScoreCurve::value_beyond(double value) const {
  return value - std::clamp(value, rising_values_.front(), rising_values_.back());
}
double ScoreCurve::score_beyond(double score) const {
  return score - std::clamp(score, rising_scores_.front(), rising_scores_.back());
}

}  // namespace isolith
