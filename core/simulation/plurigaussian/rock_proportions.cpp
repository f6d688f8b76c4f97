#include "simulation/plurigaussian/rock_proportions.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "simulation/sequential/nearest_targets.h"
#include "simulation/sis/indicators.h"
#include "statistics/declustering.h"

namespace isolith {
namespace {

/// A rock that is logged has at least this share there, or no hidden value could give it.
constexpr double min_logged_share = 1e-4;

/// Makes a row sum to 1, and gives the sum that it had.
double normalise_shares(std::span<double> row) {
  const double sum = std::accumulate(row.begin(), row.end(), 0.0);
  for (double& share : row) share /= sum;
  return sum;
}

/// Allows for proportions that were rounded to two decimals.
bool tidy_shares(std::span<double> row) {
  return std::ranges::min(row) >= 0 && std::abs(normalise_shares(row) - 1) <= 0.005 * row.size() + 1e-9;
}

std::vector<double> stated_proportions(std::vector<double> shares, const Samples& samples) {
  const auto& names = samples.category_names;
  if (shares.size() != names.size() || !tidy_shares(shares)) {
    throw ParameterError(
        "proportions",
        fmt::format("give one for each of {}, in that order, with a sum of 1.", join(names, ", ")));
  }
  for (const int rock : samples.categories) {
    if (shares[rock] == 0)
      throw ParameterError("proportions",
                           fmt::format("\"{}\" is logged, so its share cannot be 0.", names[rock]));
  }
  return shares;
}

FieldTable single_row(std::span<const double> values) {
  FieldTable table(1, values.size());
  std::ranges::copy(values, table.row(0).begin());
  return table;
}

std::vector<double> mean_row(const FieldTable& table) {
  std::vector<double> mean(table.columns());
  for (std::size_t i = 0; i < table.rows(); ++i) {
    for (std::size_t k = 0; k < mean.size(); ++k) mean[k] += table(i, k) / table.rows();
  }
  return mean;
}

FieldTable tidied_local(FieldTable local, std::span<const double> global, const Targets& targets,
                        std::span<const std::string> names) {
  if (local.rows() != targets.size() || local.columns() != names.size()) {
    throw ParameterError("local-proportions",
                         fmt::format("each block or point needs one for each of {}.", join(names, ", ")));
  }
  for (std::size_t i = 0; i < local.rows(); ++i) {
    const auto row = local.row(i);
    const bool missing = std::ranges::any_of(row, [](double share) { return std::isnan(share); });
    if (missing) std::ranges::copy(global, row.begin());
    if (missing ? !global.empty() : tidy_shares(row)) continue;
    throw ParameterError("local-proportions",
                         fmt::format("those at ({}, {}, {}) {}.", targets[i].x, targets[i].y, targets[i].z,
                                     missing ? "are missing, and neither samples nor --proportions stand in"
                                             : "are not shares from 0 to 1 with a sum of 1"));
  }
  return local;
}

/// Iterative proportional fitting: one factor for each rock, the same everywhere.
void scale_to_mean(RockProportions& local, std::span<const double> wanted, std::span<const std::string> names,
                   Progress& progress) {
  for (int round = 0;; ++round, progress.advance(0)) {
    const std::vector<double> mean = mean_row(local.at_targets);
    std::vector<double> misses(mean.size());
    for (std::size_t k = 0; k < mean.size(); ++k) misses[k] = std::abs(mean[k] - wanted[k]);
    const std::size_t worst = std::ranges::max_element(misses) - misses.begin();
    if (misses[worst] < 2e-4) return;
    if (round == 60) {
      return progress.warn(
          fmt::format("The local proportions cannot be scaled to --proportions: \"{}\" has "
                      "{:.3f}, not {:.3f}.",
                      names[worst], mean[worst], wanted[worst]));
    }
    for (FieldTable* table : {&local.at_targets, &local.at_samples}) {
      for (std::size_t i = 0; i < table->rows(); ++i) {
        for (std::size_t k = 0; k < mean.size(); ++k) (*table)(i, k) *= (wanted[k] + 1e-4) / (mean[k] + 1e-4);
        normalise_shares(table->row(i));
      }
    }
  }
}

void make_room_for_logs(FieldTable& at_samples, const Samples& samples, Progress& progress) {
  std::vector<std::size_t> excluded(samples.category_names.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    double& share = at_samples(at_samples.rows() == 1 ? 0 : i, samples.categories[i]);
    excluded[samples.categories[i]] += share == 0 ? 1 : 0;
    share = std::max(share, min_logged_share);
  }
  for (std::size_t k = 0; k < excluded.size(); ++k) {
    if (excluded[k] == 0) continue;
    progress.warn(
        fmt::format("\"{}\" is logged at {} samples where its proportion is 0, so it cannot spread "
                    "from them.",
                    samples.category_names[k], excluded[k]));
  }
}

}  // namespace

RockProportions rock_proportions(const PlurigaussianData& data, const Targets& targets,
                                 PlurigaussianOptions& options, Progress& progress) {
  const Samples& samples = data.samples;
  const bool has_local = data.local_proportions.rows() > 0;
  const bool has_trend = options.trend.kind != ProportionTrendKind::none;
  if (has_trend && (has_local || samples.size() == 0)) {
    throw ParameterError("proportion-trend", has_local ? "cannot be fitted when local proportions are given."
                                                       : "is fitted to samples, but there are none.");
  }
  if (options.trend.window_width && options.trend.kind != ProportionTrendKind::spatial)
    throw ParameterError("window-width", "needs --proportion-trend 3d.");
  if (options.trend.window_height && !has_trend)
    throw ParameterError("window-height", "needs --proportion-trend vertical or 3d.");
  RockProportions found{
      .weights = sis::weights_of({samples, data.weights},
                                 {.decluster = options.decluster, .decluster_cell = options.decluster_cell},
                                 progress)};
  std::vector<double> global;
  if (!options.proportions.empty()) {
    global = stated_proportions(options.proportions, samples);
  } else if (samples.size() > 0) {
    global = category_proportions(samples, found.weights);
  } else if (!has_local) {
    throw ParameterError("proportions", "are needed where there are no samples.");
  }

  if (has_trend) {
    const ProportionTrend trend(samples, found.weights, options.trend);
    options.trend = trend.options();
    found.at_targets = trend.at(targets);
    found.at_samples = trend.at(Targets(samples.points));
  } else if (has_local) {
    found.at_targets = tidied_local(data.local_proportions, global, targets, samples.category_names);
    found.at_samples = found.at_targets.subset(
        sequential::nearest_targets(samples.points, targets, [](std::size_t) { return true; }));
  } else {
    found.at_targets = found.at_samples = single_row(global);
  }
  if (!options.proportions.empty()) scale_to_mean(found, global, samples.category_names, progress);
  make_room_for_logs(found.at_samples, samples, progress);
  found.overall = mean_row(found.at_targets);
  return found;
}

}  // namespace isolith
