#include "geology/realizations/error_model.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <vector>

#include "statistics/normal_scores.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// Near holes differ much by their logging alone, so no miss is scaled up as if its gap were under this
/// share.
constexpr double min_gap_share = 0.2;

double growth_to(const ErrorModel& error, double gap) {
  return error.growth(std::max(gap, min_gap_share * error.spacing.usual));
}

/// The probabilities Φ(offset - score / spread) of some core.
struct SideOdds {
  std::span<const LeftOutSide> core;
  std::vector<double> scores;
  double threshold = 0;  ///< under which the scores have the rock's logged length
  double spread = 1, offset = 0;

  [[nodiscard]] double normal_score(std::size_t i) const { return offset - scores[i] / spread; }
  [[nodiscard]] double miss(std::size_t i) const {
    return (core[i].inside ? 1 : 0) - normal_probability(normal_score(i));
  }

  /// Takes the offset that gives the rock its logged length, and gives the Brier score.
  double loss_with(double tried) {
    spread = tried;
    offset = threshold / spread;
    for (int step = 0; step < 4; ++step) {
      double missing = 0, slope = 1e-12;
      for (std::size_t i = 0; i < core.size(); ++i) {
        missing += core[i].length * miss(i);
        slope += core[i].length * normal_density(normal_score(i));
      }
      offset += std::clamp(missing / slope, -0.5, 0.5);
    }
    double loss = 0;
    for (std::size_t i = 0; i < core.size(); ++i) loss += core[i].length * miss(i) * miss(i);
    return loss;
  }
};

double sum_of_squares(const std::vector<double>& values) {
  return std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
}

}  // namespace

HoleSpacing spacing_of_gaps(std::span<const double> own, std::span<const double> all, double otherwise) {
  const auto quantile = [](std::span<const double> gaps, double p) {
    return sorted_quantile(sorted_values({gaps.begin(), gaps.end()}), p);
  };
  // Of holes that are scattered evenly, two thirds of the gaps are under 0.6 of what 19 in 20 are.
  const double wide = 0.6 * quantile(all, 0.95);
  if (!(wide > 0)) return {otherwise, otherwise};
  std::vector<double> apart(own.begin(), own.end());
  const double twin = quantile(all, 2.0 / 3) / 16;
  std::erase_if(apart, [&](double gap) { return !(gap > twin); });
  const double usual = apart.empty() ? wide : quantile(apart, 2.0 / 3);
  return {usual, std::max(usual, wide), twin};
}

ErrorModel fit_side_errors(std::span<const LeftOutSide> core, ErrorModel guess) {
  SideOdds odds{core, std::vector<double>(core.size())};
  double typical = 0, inside = 0;
  int holes = 0;
  for (std::size_t i = 0; i < core.size(); ++i) {
    odds.scores[i] = core[i].field / growth_to(guess, core[i].gap);
    holes = std::max(holes, core[i].hole + 1);
    if (!core[i].inside) continue;
    typical += core[i].length * std::abs(odds.scores[i]);
    inside += core[i].length;
  }
  if (!(typical > 0)) return guess;
  typical /= inside;
  std::vector<std::size_t> order(core.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return odds.scores[i]; });
  for (std::size_t j = 0; j < order.size() && inside > 0; inside -= core[order[j++]].length)
    odds.threshold = odds.scores[order[j]];

  // In octaves of the typical size of the field in the rock, which is about the error of one that tells
  // nothing.
  double low = -6, high = 1;
  for (int step = 0; step < 7; ++step) {
    const double middle = (low + high) / 2;
    (odds.loss_with(typical * std::exp2(middle - 0.1)) < odds.loss_with(typical * std::exp2(middle + 0.1))
         ? high
         : low) = middle;
  }
  odds.loss_with(typical * std::exp2((low + high) / 2));
  std::vector<double> misses(holes), slopes(holes);
  for (std::size_t i = 0; i < core.size(); ++i) {
    misses[core[i].hole] += core[i].length * odds.miss(i);
    slopes[core[i].hole] += core[i].length * (normal_density(odds.normal_score(i)) + 1e-12);
  }
  const double slope = std::accumulate(slopes.begin(), slopes.end(), 0.0);
  guess.holes = slope * slope / sum_of_squares(slopes);
  guess.spread = odds.spread * std::pow(typical / odds.spread, 1 / (guess.holes + 1));
  // Samples of one hole err together, so the offset's standard error comes from the holes' totals.
  guess.shift = std::min(1.0, std::hypot(std::sqrt(sum_of_squares(misses)) / slope, 1 / guess.holes));
  // The offset counts as far as it stands out from that error, and moves the contact no farther for the
  // spread having been raised.
  guess.offset = -std::pow(odds.offset, 3) / (odds.offset * odds.offset + guess.shift * guess.shift) *
                 std::min(1.0, odds.spread / guess.spread);
  guess.offset = std::clamp(guess.offset, -max_offset, max_offset);
  return guess;
}

ErrorModel fit_misses(std::span<const LeftOutMiss> misses, ErrorModel guess) {
  double sum = guess.spread;
  // From the mean miss, which one wrong intercept sways less than it does the squares.
  for (const LeftOutMiss& each : misses) {
    if (guess.spacing.is_twin(each.gap)) continue;
    ++guess.holes;
    sum += std::sqrt(std::numbers::pi / 2) * std::abs(each.miss) / growth_to(guess, each.gap);
  }
  guess.spread = sum / (guess.holes + 1);
  // A surface misses neighbouring holes in opposite ways, so their mean is surer than that of so many draws.
  guess.shift = 0.3 / std::sqrt(guess.holes + 1);
  return guess;
}

}  // namespace isolith
