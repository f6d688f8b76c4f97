#include "statistics/percentiles.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace isolith {

double sorted_quantile(std::span<const double> sorted, double p) {
  if (sorted.empty()) return no_data;
  const double place = p * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)], place - below);
}

std::vector<double> sorted_values(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  std::sort(values.begin(), values.end());
  return values;
}

std::vector<double> sorted_selection(std::span<const float> values, std::size_t maximum) {
  std::vector<double> selection(std::min(maximum, values.size()));
  for (std::size_t i = 0; i < selection.size(); ++i) {
    const std::size_t begin = i * values.size() / selection.size();
    const std::size_t length = (i + 1) * values.size() / selection.size() - begin;
    // A fixed stride could fall in step with a grid's rows; multiples of the golden ratio cannot.
    const double turn = static_cast<double>(i) * std::numbers::phi;
    selection[i] = values[begin + static_cast<std::size_t>((turn - std::floor(turn)) * length)];
  }
  return sorted_values(std::move(selection));
}

Percentiles percentiles_of(std::vector<double> values) {
  values = sorted_values(std::move(values));
  if (values.empty()) return {};
  return {std::accumulate(values.begin(), values.end(), 0.0) / values.size(), sorted_quantile(values, 0.1),
          sorted_quantile(values, 0.5), sorted_quantile(values, 0.9)};
}

}  // namespace isolith
