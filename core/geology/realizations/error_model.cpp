#include "geology/realizations/error_model.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <vector>

#include "statistics/normal_scores.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// Twinned holes differ by their logging alone, so no miss is scaled up as if its gap were under this share.
constexpr double min_gap_share = 0.2;

double growth_to(const ErrorModel& error, double gap) {
  return std::pow(std::max(gap / error.gap, min_gap_share), error.power);
}

/// The probabilities Φ(offset - score / spread) of some core.
struct SideOdds {
  std::span<const LeftOutSide> core;
  std::vector<double> scores;
  double spread = 1, offset = 0;

  [[nodiscard]] double normal_score(std::size_t i) const { return offset - scores[i] / spread; }
  [[nodiscard]] double miss(std::size_t i) const {
    return (core[i].inside ? 1 : 0) - normal_probability(normal_score(i));
  }

  /// Takes the offset that gives the rock its logged length, and gives the Brier score.
  double loss_with(double tried) {
    spread = tried;
    offset = 0;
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

double usual_gap(std::span<const double> gaps, double otherwise) {
  // Not the median, since twinned holes lie close together however wide the drilling is.
  const double found = sorted_quantile(sorted_values({gaps.begin(), gaps.end()}), 2.0 / 3);
  return found > 0 ? found : otherwise;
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

  // A field that tells nothing would have its typical size as its error. That is the largest that is tried.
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
  return guess;
}

ErrorModel fit_misses(std::span<const LeftOutMiss> misses, ErrorModel guess) {
  double sum = guess.spread;
  // From the mean miss, which one wrong intercept sways less than it does the squares.
  for (const LeftOutMiss& each : misses)
    sum += std::sqrt(std::numbers::pi / 2) * std::abs(each.miss) / growth_to(guess, each.gap);
  guess.holes = static_cast<double>(misses.size());
  guess.spread = sum / (guess.holes + 1);
  guess.shift = 1 / std::sqrt(guess.holes + 1);
  return guess;
}

}  // namespace isolith
