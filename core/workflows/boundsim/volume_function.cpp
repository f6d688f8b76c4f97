#include "workflows/boundsim/volume_function.h"

#include "base/parallel.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

/// How much of a correction each target takes: 0 at a sample, rising smoothly to 1.
std::vector<double> correction_shares(const Samples& samples, const Targets& targets) {
  const Point origin = samples.points.front();
  const PointIndex index(Metric{}(samples.points, origin));
  std::vector<double> shares(targets.size());
  parallel_for(shares.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      shares[i] = std::sqrt(index.nearest(relative(targets[i], origin)).squared_distance);
  });
  std::vector<double> distances = shares;
  std::erase_if(distances, [](double distance) { return distance <= same_place; });
  if (distances.empty()) return std::vector(shares.size(), 0.0);
  const auto median = distances.begin() + static_cast<std::ptrdiff_t>(distances.size() / 2);
  std::ranges::nth_element(distances, median);
  for (double& share : shares) {
    const double along = std::min(share / *median, 1.0);
    share = along * (2 - along);
  }
  return shares;
}

}  // namespace

VolumeFunction krige_volume_function(const Samples& coded, double mean, const Targets& targets,
                                     InterpolationOptions options, Progress& progress) {
  // Kriging ones about a mean of 0 gives the sum of the weights.
  FieldTable fields(coded.size(), 2, 1);
  for (std::size_t i = 0; i < coded.size(); ++i) fields(i, 0) = coded.values[i] - mean;
  options.mean = 0;
  const Estimates kriged =
      krige(coded, fields, targets, {.interpolation = std::move(options), .no_variance = true}, progress);
  VolumeFunction function{mean, kriged.values.column(0), kriged.values.column(1), kriged.regularisation};
  for (double& estimate : function.estimates) estimate += mean;
  for (double& slope : function.slopes) slope = std::clamp(1 - slope, 0.0, 1.0);
  return function;
}

VolumeFunction corrected_to_mean(VolumeFunction function, const Samples& samples, const Targets& targets) {
  const std::vector<double> shares = correction_shares(samples, targets);
  double shortfall = 0, missing_slope = 0, total = 0;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (std::isnan(function.estimates[i])) continue;
    shortfall += function.mean - function.estimates[i];
    missing_slope += 1 - function.slopes[i];
    total += shares[i];
  }
  for (std::size_t i = 0; total > 0 && i < shares.size(); ++i) {
    function.estimates[i] += shares[i] * shortfall / total;
    function.slopes[i] += shares[i] * std::max(missing_slope, 0.0) / total;
  }
  return function;
}

}  // namespace isolith
