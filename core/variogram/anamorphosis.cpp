#include "variogram/anamorphosis.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "statistics/normal_scores.h"

namespace isolith {

Anamorphosis::Anamorphosis(std::vector<double> values) : shares_(60) {
  std::ranges::sort(values);
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double variance = 0;
  for (const double value : values) variance += (value - mean) * (value - mean) / count;

  std::vector<double> roots(shares_.size() + 1);
  for (std::size_t n = 0; n < roots.size(); ++n) roots[n] = std::sqrt(static_cast<double>(n));
  // The function is a staircase, so each coefficient is a sum over its steps.
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (values[i] == values[i - 1]) continue;
    const double score = normal_quantile(static_cast<double>(i) / count);
    double before = 0, term = (values[i] - values[i - 1]) * normal_density(score);
    for (std::size_t n = 0; n < shares_.size(); ++n) {
      shares_[n] += term / roots[n + 1];
      const double next = (score * term - roots[n] * before) / roots[n + 1];
      before = term;
      term = next;
    }
  }
  for (double& share : shares_) share *= share / variance;
  shares_.push_back(std::max(0.0, 1 - std::accumulate(shares_.begin(), shares_.end(), 0.0)));
}

double Anamorphosis::value_correlation(double normal_correlation) const {
  double total = 0;
  for (std::size_t n = shares_.size(); n-- > 0;) total = (total + shares_[n]) * normal_correlation;
  return total;
}

double Anamorphosis::normal_correlation(double of_values) const {
  double low = 0, high = 1;
  for (int halving = 0; halving < 40; ++halving) {
    const double middle = (low + high) / 2;
    (value_correlation(middle) < of_values ? low : high) = middle;
  }
  return low;
}

}  // namespace isolith
