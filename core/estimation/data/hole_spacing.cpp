#include "estimation/data/hole_spacing.h"

#include <cmath>
#include <numbers>

#include "base/text.h"
#include "data/hole_strings.h"
#include "geometry/point_index.h"
#include "geometry/tiles.h"
#include "statistics/percentiles.h"

namespace isolith {

std::vector<std::size_t> spread_rows(std::size_t count, std::size_t maximum) {
  std::vector<std::size_t> rows(std::min(count, maximum));
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = (2 * i + 1) * count / (2 * rows.size());
  return rows;
}

double usual_step(const Samples& composites) {
  if (composites.composite) return *composites.composite;
  const PointIndex all(composites.points);
  std::vector<double> gaps;
  for (const std::size_t i : spread_rows(composites.size(), 2000))
    gaps.push_back(std::sqrt(all.nearest(composites.points[i], 2).back().squared_distance));
  return round_to_digits(sorted_quantile(sorted_values(std::move(gaps)), 0.5), 2);
}

HoleSpacing::HoleSpacing(const Samples& samples)
    : points_(samples.points),
      search_(points_, holes_or_strings(samples), {.min_samples = 3, .max_samples = 3, .max_per_hole = 1}) {
  const std::vector<double> sorted =
      sorted_values(at(Targets(samples.subset(spread_rows(samples.size(), 4000)).points)));
  const double extent = norm(bounding_box(points_).size());
  const auto between_holes = [&](double quantile) {
    // A sample's own hole is one of the three, at no distance.
    const double found = sorted_quantile(sorted, quantile) * 1.5 / std::numbers::sqrt2;
    return round_to_digits(found > 0 ? found : extent > 0 ? extent / 4 : 1, 2);
  };
  typical_ = between_holes(0.5);
  sparse_ = round_to_digits(1.25 * between_holes(0.85), 2);
}

std::vector<double> HoleSpacing::at(const Targets& places) const {
  std::vector<double> spacings(places.size(), no_data);
  for_each_tile(places, [&](const Tile& tile) {
    const Neighbours found = search_.find(tile.places);
    for (std::size_t i = 0; i < tile.places.size(); ++i) {
      double sum = 0;
      for (const auto sample : found.of(i)) sum += norm(relative(points_[sample], tile.places[i]));
      if (found.counts[i] > 0) spacings[tile.targets[i]] = sum / 3 * std::numbers::sqrt2;
    }
  });
  return spacings;
}

}  // namespace isolith
