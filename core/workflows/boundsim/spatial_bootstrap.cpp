#include "workflows/boundsim/spatial_bootstrap.h"

#include <algorithm>
#include <numeric>

#include "base/parallel.h"
#include "simulation/fields/gaussian_field.h"

namespace isolith {
namespace {

/// More add less than a fortieth of the values' standard deviation to that of their mean.
constexpr std::size_t max_bootstrap_places = 2000;

struct WeightedPlaces {
  std::vector<Point> places;
  std::vector<double> weights;
};

/// The points, or the middle one of each short run of them, with the run's weight.
WeightedPlaces bootstrap_places(std::span<const Point> points, const std::vector<double>& weights) {
  const std::size_t runs = std::min(points.size(), max_bootstrap_places);
  WeightedPlaces out{std::vector<Point>(runs), std::vector(runs, 0.0)};
  for (std::size_t run = 0; run < runs; ++run) {
    const std::size_t begin = run * points.size() / runs, end = (run + 1) * points.size() / runs;
    out.places[run] = relative(points[(begin + end) / 2], points.front());
    for (std::size_t i = begin; i < end; ++i) out.weights[run] += weights.empty() ? 1 : weights[i];
  }
  return out;
}

Variogram with_unit_sill(Variogram model) {
  const double sill = model.sill();
  model.nugget /= sill;
  for (auto& structure : model.structures) structure.contribution /= sill;
  return model;
}

}  // namespace

std::vector<double> bootstrap_means(std::span<const Point> points, const WeightedValues& data,
                                    const Variogram& model, int count, std::uint64_t seed,
                                    Progress& progress) {
  require_sill(model);
  const NormalScores distribution(data);
  const GaussianField field(with_unit_sill(model), seed);
  const WeightedPlaces some = bootstrap_places(points, data.weights);
  const Targets targets(some.places);
  const double total = std::accumulate(some.weights.begin(), some.weights.end(), 0.0);
  std::vector<double> means(count);
  progress.start("Bootstrapping the mean", means.size());
  parallel_for(means.size(), 1, [&](std::size_t i, std::size_t) {
    std::vector<float> values = field.at(targets, static_cast<int>(i), progress);
    distribution.back_transform(values);
    means[i] = std::inner_product(some.weights.begin(), some.weights.end(), values.begin(), 0.0) / total;
    progress.advance();
  });
  std::ranges::sort(means);
  return means;
}

}  // namespace isolith
