#include "geology/fields/softmax.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "base/parallel.h"
#include "base/text.h"

namespace isolith {

Parameters parameters_of(SoftmaxOptions& options) {
  return {parameter("omega", options.omega,
                    {.help = "The softmax's width: a larger one gives less certain probabilities. Fitted on "
                             "left-out holes by default",
                     .syntax = "W",
                     .unit = "coordinate units",
                     .limits = positive})};
}

FieldTable softmax(const FieldTable& distances, double omega) {
  check_options(SoftmaxOptions{omega});
  FieldTable probabilities(distances.rows(), distances.columns());
  if (distances.columns() == 0) return probabilities;
  parallel_for(distances.rows(), 2048, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const auto d = distances.row(i);
      const auto p = probabilities.row(i);
      // With the least distance taken off, nothing overflows and the sum is at least 1.
      const double least = std::ranges::min(d);
      double total = 0;
      for (std::size_t k = 0; k < d.size(); ++k) {
        const double exponent = (least - d[k]) / omega;
        // A spreadsheet or a float cannot hold what lies below exp(-80).
        total += p[k] = exponent < -80 ? 0 : std::exp(exponent);
      }
      for (double& each : p) each /= total;
    }
  });
  return probabilities;
}

double brier_score(const FieldTable& probabilities, std::span<const int> truth,
                   std::span<const double> weights) {
  double score = 0, total = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    if (std::isnan(probabilities(i, 0))) continue;
    const double weight = weights.empty() ? 1 : weights[i];
    double error = 1 - 2 * probabilities(i, truth[i]);
    for (const double p : probabilities.row(i)) error += p * p;
    score += weight * error;
    total += weight;
  }
  return total > 0 ? score / total : no_data;
}

std::optional<double> fit_omega(const FieldTable& left_out, std::span<const int> truth,
                                std::span<const double> weights) {
  // The typical gap between the two least distances sets the scale of the search.
  std::vector<double> gaps, row;
  for (std::size_t i = 0; i < left_out.rows() && left_out.columns() > 1; ++i) {
    row.assign(left_out.row(i).begin(), left_out.row(i).end());
    if (std::ranges::any_of(row, [](double d) { return std::isnan(d); })) continue;
    std::ranges::partial_sort(row, row.begin() + 2);
    if (row[1] > row[0] && std::isfinite(row[1])) gaps.push_back(row[1] - row[0]);
  }
  if (gaps.empty()) return std::nullopt;
  std::ranges::nth_element(gaps, gaps.begin() + gaps.size() / 2);
  const double scale = gaps[gaps.size() / 2];
  const auto score = [&](double log_ratio) {
    return brier_score(softmax(left_out, scale * std::exp(log_ratio)), truth, weights);
  };
  return round_to_digits(scale * std::exp(boost::math::tools::brent_find_minima(score, -4.0, 3.0, 9).first),
                         3);
}

}  // namespace isolith
