#include "estimation/data/hole_spacing.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/text.h"
#include "data/hole_strings.h"
#include "estimation/data/grade_statistics.h"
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
  const auto between_holes = [&](double measure) {
    // A sample's own hole is one of the three, at no distance.
    const double found = measure * 1.5 / std::numbers::sqrt2;
    return round_to_digits(found > 0 ? found : extent > 0 ? extent / 4 : 1, 2);
  };
  const double sparse = sorted_quantile(sorted, 0.85);
  sparse_ = round_to_digits(1.25 * between_holes(sparse), 2);
  // Each sample counts by the ground round it, or infill holes would make the rest look sparse.
  std::vector<double> areas = sorted;
  for (double& area : areas) area = std::pow(std::min(area, sparse), 2);
  typical_ = between_holes(sorted.empty() ? no_data : weighted_quantile(sorted, areas, 0.5));
}

std::vector<std::array<double, 3>> HoleSpacing::nearest_holes(const Targets& places) const {
  std::vector distances(places.size(), std::array{no_data, no_data, no_data});
  for_each_tile(places, [&](const Tile& tile) {
    const Neighbours found = search_.find(tile.places);
    for (std::size_t i = 0; i < tile.places.size(); ++i) {
      if (found.counts[i] == 0) continue;
      std::array<double, 3>& own = distances[tile.targets[i]];
      std::ranges::transform(found.of(i), own.begin(), [&](std::uint32_t sample) {
        return norm(relative(points_[sample], tile.places[i]));
      });
      std::ranges::sort(own);
    }
  });
  return distances;
}

std::vector<double> HoleSpacing::at(const Targets& places) const {
  std::vector<double> spacings(places.size());
  std::ranges::transform(nearest_holes(places), spacings.begin(),
                         [](const auto& to) { return (to[0] + to[1] + to[2]) / 3 * std::numbers::sqrt2; });
  return spacings;
}

}  // namespace isolith
