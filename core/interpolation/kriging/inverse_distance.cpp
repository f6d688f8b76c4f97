#include "interpolation/kriging/inverse_distance.h"

#include "geometry/tiles.h"
#include "variogram/variogram.h"

namespace isolith {
namespace {

/// Turns squared distances into weights that sum to 1.
void weigh_by_distance(std::vector<double>& squared, double power) {
  const auto nearest = std::ranges::min_element(squared);
  const double minimum = *nearest;
  if (std::isinf(power) || minimum <= same_place * same_place) {
    std::ranges::fill(squared, 0);
    *nearest = 1;
    return;
  }
  double total = 0;
  // Relative to the nearest, so that a high power cannot overflow.
  for (double& each : squared)
    total += each = power == 2 ? minimum / each : std::pow(minimum / each, power / 2);
  for (double& each : squared) each /= total;
}

}  // namespace

FieldTable inverse_distance(std::span<const Point> points, const FieldTable& values, const Targets& targets,
                            const NeighbourSearch& search, double power, Progress& progress) {
  const Metric metric = search.ellipsoid().is_isotropic() ? Metric{} : search.ellipsoid().shape().metric();
  const Point origin = points.empty() ? Point{} : points.front();
  const auto scaled = metric(points, origin);
  FieldTable estimates(targets.size(), values.columns());
  for_each_tile(targets, [&](const Tile& tile) {
    const Neighbours neighbours = search.find(tile.places);
    const auto places = metric(tile.places, origin);
    std::vector<double> weights;
    for (std::size_t place = 0; place < places.size(); ++place) {
      const auto samples = neighbours.of(place);
      if (samples.empty()) continue;
      weights.clear();
      for (const auto sample : samples) weights.push_back(squared_norm(scaled[sample] - places[place]));
      weigh_by_distance(weights, power);
      const auto row = estimates.row(tile.targets[place]);
      std::ranges::fill(row, 0);
      for (std::size_t i = 0; i < samples.size(); ++i) {
        for (std::size_t k = 0; k < row.size(); ++k) row[k] += weights[i] * values(samples[i], k);
      }
    }
    progress.advance(places.size());
  });
  return estimates;
}

}  // namespace isolith
