#include "simulation/sgs/scores.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/random.h"
#include "geometry/point_index.h"
#include "simulation/sequential/nearest_targets.h"
#include "simulation/sequential/sample_weights.h"

namespace isolith::sgs {
namespace {

void check_data(const SgsData& data, const Targets& targets, const SgsOptions& options) {
  const auto& values = data.samples.values;
  if (values.size() != data.samples.size() ||
      !std::ranges::all_of(values, [](double v) { return std::isfinite(v); })) {
    throw InputError("a sample has no value; leave such samples out.");
  }
  const auto check_size = [](const std::vector<double>& means, std::size_t size, const char* places) {
    if (means.empty() || means.size() == size) return;
    throw InputError(fmt::format("there are {} local means for {} {}.", means.size(), size, places));
  };
  check_size(data.target_means, targets.size(), "targets");
  check_size(data.sample_means, values.size(), "samples");
  if (!data.target_means.empty() && options.kriging == SgsKriging::ordinary) {
    throw ParameterError("kriging",
                         "ordinary kriging finds its own mean; a local mean needs simple kriging.");
  }
  if (options.no_transform && !data.histogram.values.empty()) {
    throw ParameterError("no-transform",
                         "a histogram is reproduced through the transform; give one or the other.");
  }
}

/// A key for each sample that sorts equal values.
std::vector<double> tie_order(const Samples& samples, Ties ties, std::uint64_t seed) {
  if (ties == Ties::same) return {};
  const Random random(seed, 0, Purpose::tie_break);
  std::vector<double> keys(samples.size());
  for (std::size_t i = 0; i < keys.size(); ++i) keys[i] = random.uniform(i);
  if (ties == Ties::random) return keys;

  // Ranks stand for the values, so that one outlier does not decide. The random part only parts equal sums.
  auto sorted = samples.values;
  std::ranges::sort(sorted);
  const PointIndex index(samples.points);
  parallel_for(keys.size(), 1024, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const auto tie = std::equal_range(sorted.begin(), sorted.end(), samples.values[i]);
      if (tie.second - tie.first == 1) continue;
      for (const auto& hit : index.nearest(samples.points[i], 9)) {
        keys[i] += std::ranges::lower_bound(sorted, samples.values[hit.index]) - sorted.begin();
      }
    }
  });
  return keys;
}

std::vector<double> means_at_samples(const SgsData& data, const Targets& targets) {
  auto means = data.sample_means;
  means.resize(data.samples.size(), NAN);
  std::vector<Point> lacking;
  for (std::size_t i = 0; i < means.size(); ++i) {
    if (std::isnan(means[i])) lacking.push_back(data.samples.points[i]);
  }
  const auto nearest = sequential::nearest_targets(
      lacking, targets, [&](std::size_t target) { return !std::isnan(data.target_means[target]); });
  auto target = nearest.begin();
  for (double& mean : means) {
    if (std::isnan(mean)) mean = data.target_means[*target++];
  }
  return means;
}

void warn_of_histogram(const SgsData& data, const NormalScores& transform, Progress& progress) {
  const auto beyond =
      std::ranges::count_if(data.samples.values, [&](double v) { return !transform.reaches(v); });
  if (beyond > 0) {
    progress.warn(
        fmt::format("{} of {} samples lie beyond the ends of the histogram. They keep their values, but "
                    "no simulated value will reach them; --min-value and --max-value extend it.",
                    beyond, data.samples.size()));
  }
  if (data.histogram.values.empty() && data.samples.size() < 10) {
    progress.warn(
        fmt::format("The histogram rests on only {} samples, so the realizations understate the "
                    "uncertainty. Give a wider one with --histogram.",
                    data.samples.size()));
  }
}

}  // namespace

Scores scores_of(const SgsData& data, const Targets& targets, const SgsOptions& options, std::uint64_t seed,
                 Progress& progress) {
  check_data(data, targets, options);
  Scores scores{.weights = sequential::sample_weights(data.samples, data.weights, options.decluster,
                                                      options.decluster_cell, progress),
                .residuals = data.samples.values,
                .means = data.target_means,
                .seed = seed};
  const WeightedValues sampled{data.samples.values, scores.weights};
  const auto& distribution = data.histogram.values.empty() ? sampled : data.histogram;
  if (!options.no_transform && !distribution.values.empty()) {
    scores.transform.emplace(distribution, options.tails);
    scores.residuals = scores.transform->scores_of(sampled, tie_order(data.samples, options.ties, seed));
    warn_of_histogram(data, *scores.transform, progress);
  }
  if (scores.means.empty()) return scores;
  auto at_samples = means_at_samples(data, targets);
  if (scores.transform) {
    for (auto& mean : at_samples) mean = scores.transform->score_of(mean);
    for (auto& mean : scores.means) mean = scores.transform->score_of(mean);
  }
  for (std::size_t i = 0; i < at_samples.size(); ++i) scores.residuals[i] -= at_samples[i];
  scores.sample_means = std::move(at_samples);
  return scores;
}

}  // namespace isolith::sgs
