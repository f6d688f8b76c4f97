#include "simulation/sis/indicators.h"

#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "simulation/sequential/sample_weights.h"

namespace isolith::sis {
namespace {

Indicators code_categories(const Samples& samples) {
  const auto& names = samples.category_names;
  if (names.empty()) throw InputError("there are no categories to simulate.");
  if (names.size() > no_class) {
    throw ParameterError("category",
                         fmt::format("there are {} categories, and at most {} can be simulated. For "
                                     "a grade, use --value.",
                                     names.size(), no_class));
  }
  const auto named = [&](int category) { return category >= 0 && category < std::ssize(names); };
  if (samples.categories.size() != samples.size() || !std::ranges::all_of(samples.categories, named))
    throw InputError("a sample has no category; leave such samples out.");
  return {.names = names, .of_sample = {samples.categories.begin(), samples.categories.end()}};
}

Indicators code_values(const Samples& samples, std::span<const double> thresholds) {
  if (thresholds.size() >= no_class)
    throw ParameterError("thresholds", fmt::format("there may be at most {}.", no_class - 1));
  if (std::ranges::adjacent_find(thresholds, std::greater_equal()) != thresholds.end())
    throw ParameterError("thresholds", "each must be above the one before.");
  Indicators coded{.cumulative = true, .names = threshold_names(thresholds)};
  for (const double value : samples.values)
    coded.of_sample.push_back(std::ranges::lower_bound(thresholds, value) - thresholds.begin());
  return coded;
}

}  // namespace

std::vector<double> Indicators::shares(std::span<const double> of_indicators) const {
  std::vector<double> out(of_indicators.begin(), of_indicators.end());
  if (!cumulative) return out;
  out.push_back(1);
  std::adjacent_difference(out.begin(), out.end(), out.begin());
  return out;
}

void Indicators::check_count(const std::string& parameter, std::size_t count) const {
  if (count == size()) return;
  throw ParameterError(parameter, fmt::format("has {} values, but there are {} {}: {}.", count, size(),
                                              cumulative ? "thresholds" : "categories", join(names, ", ")));
}

bool Indicators::tidy(std::span<double> row) const {
  if (!std::ranges::all_of(row, [](double share) { return share >= 0 && share <= 1.000001; })) return false;
  for (double& share : row) share = std::min(share, 1.0);
  if (cumulative) return std::ranges::is_sorted(row);
  const double sum = std::accumulate(row.begin(), row.end(), 0.0);
  if (std::abs(sum - 1) > 0.021) return false;
  for (double& share : row) share /= sum;
  return true;
}

const char* Indicators::rule() const {
  return cumulative ? "each must be from 0 to 1, and none below the one before"
                    : "each must be from 0 to 1, and they must sum to 1";
}

std::vector<double> weights_of(const SisData& data, const SisOptions& options, Progress& progress) {
  const Samples& samples = data.samples;
  auto weights =
      sequential::sample_weights(samples, data.weights, options.decluster, options.decluster_cell, progress);
  for (std::size_t i = 0, lacking = weights.empty() ? samples.size() : 0; i < lacking; ++i)
    weights.push_back(samples.length(i));
  if (weights.size() != samples.size())
    throw InputError(fmt::format("there are {} weights for {} samples.", weights.size(), samples.size()));
  const auto usable = [](double weight) { return weight >= 0 && std::isfinite(weight); };
  if (!std::ranges::all_of(weights, usable) || (!weights.empty() && std::ranges::max(weights) == 0))
    throw ParameterError("weight", "every sample needs a weight of 0 or more, and some must be above 0.");
  return weights;
}

Indicators code_indicators(const Samples& samples, std::span<const double> weights,
                           std::span<const double> thresholds, const SisOptions& options) {
  Indicators coded = thresholds.empty() ? code_categories(samples) : code_values(samples, thresholds);
  if (!options.proportions.empty()) {
    coded.check_count("proportions", options.proportions.size());
    coded.means = options.proportions;
    if (coded.tidy(coded.means)) return coded;
    throw ParameterError("proportions",
                         fmt::format("they are {}; {}.", numbers_text(options.proportions), coded.rule()));
  }
  if (samples.size() == 0) throw ParameterError("proportions", "without samples, they must be given.");
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  coded.means.resize(coded.size());
  for (std::size_t k = 0; k < coded.size(); ++k) {
    for (std::size_t i = 0; i < samples.size(); ++i)
      coded.means[k] += coded.holds(k, coded.of_sample[i]) ? weights[i] : 0;
    coded.means[k] /= total;
  }
  return coded;
}

}  // namespace isolith::sis
