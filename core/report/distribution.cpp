#include "report/distribution.h"

#include <algorithm>
#include <cmath>

#include "base/field_table.h"
#include "base/text.h"
#include "report/axis.h"

namespace isolith {

Distribution::Distribution(std::span<const double> values, std::span<const double> weights) {
  std::vector<std::pair<double, double>> pairs;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double weight = weights.empty() ? 1 : weights[i];
    if (std::isfinite(values[i]) && weight > 0) pairs.emplace_back(values[i], weight);
  }
  if (!std::is_sorted(pairs.begin(), pairs.end())) std::sort(pairs.begin(), pairs.end());
  double total = 0;
  for (const auto& [value, weight] : pairs) {
    values_.push_back(value);
    cumulative_.push_back(total += weight);
  }
}

double Distribution::quantile(double p) const {
  if (empty()) return no_data;
  return values_[std::lower_bound(cumulative_.begin(), cumulative_.end() - 1, p * cumulative_.back()) -
                 cumulative_.begin()];
}

double Distribution::share_below(double value) const {
  const auto count = std::lower_bound(values_.begin(), values_.end(), value) - values_.begin();
  return count == 0 ? 0 : cumulative_[count - 1] / cumulative_.back();
}

std::vector<double> histogram_edges(const Distribution& distribution) {
  if (distribution.empty()) return {0, 1};
  const double low = distribution.quantile(0.002);
  const double high = distribution.quantile(0.995);
  const double step = round_step(high > low ? (high - low) / 50 : 1);
  // Edges lie a little low, so that a value on one falls in the same class in single precision.
  const double first = std::floor(low / step) - 1e-4;
  std::vector<double> edges{first * step};
  while (edges.back() <= high && edges.size() < 60) edges.push_back((first + edges.size()) * step);
  return edges;
}

Series histogram_series(const Distribution& distribution, std::span<const double> edges, Series style) {
  for (std::size_t i = 1; i < edges.size(); ++i) {
    style.x.push_back((edges[i - 1] + edges[i]) / 2);
    style.y.push_back(100 * (distribution.share_below(edges[i]) - distribution.share_below(edges[i - 1])));
  }
  return style;
}

Series quantile_series(const Distribution& x, const Distribution& y, Series style) {
  for (int percent = 1; percent < 100; ++percent) {
    style.x.push_back(x.quantile(percent / 100.0));
    style.y.push_back(y.quantile(percent / 100.0));
  }
  return style;
}

}  // namespace isolith
