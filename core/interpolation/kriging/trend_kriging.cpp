#include "interpolation/kriging/trend_kriging.h"

#include <mutex>

#include "geometry/trends/structural_trend.h"
#include "interpolation/kriging/local_tile.h"

namespace isolith {

Kriged krige_along_trend(std::span<const Point> points, const FieldTable& values, const Targets& targets,
                         const TrendSearch& search, const StructuralTrend& trend,
                         const KrigingProblem& problem, Progress& progress) {
  // A linear structure's level must cover the samples however they are stretched.
  const Covariance global(problem.model, {{}, bounding_box(points).size() * trend.strength()});
  const std::vector<Point> local = Metric{}(points, points.front());
  Kriged result{FieldTable(targets.size(), values.columns()),
                std::vector(problem.with_variance ? targets.size() : 0, no_data)};
  std::mutex pivot_lock;
  for_each_tile(targets, [&](const Tile& tile) {
    LocalData data{problem, values, global, 0, points.front(), local};
    const std::array<std::uint32_t, 1> only{0};
    const std::array<SharedSystem, 1> systems{only};
    double pivot = 1;
    for (std::size_t i = 0; i < tile.places.size(); ++i) {
      const LocalTrend here = trend.at(tile.places[i]);
      std::vector<std::uint32_t> samples = search.find(tile.places[i], search.metric(here));
      if (samples.empty()) continue;
      std::ranges::sort(samples);
      for (Covariance::Term& term : data.covariance.terms)
        term.metric = here.metric_of(term.structure.anisotropy, search.continuity());
      data.target_variance = data.covariance.within(problem.support);
      const auto count = static_cast<std::uint32_t>(samples.size());
      pivot = std::min(pivot, solve_tile(data, {{tile.targets[i]}, {tile.places[i]}},
                                         {count, std::move(samples), {count}}, systems, result));
    }
    progress.advance(tile.targets.size());
    const std::scoped_lock lock(pivot_lock);
    result.min_pivot = std::min(result.min_pivot, pivot);
  });
  return result;
}

}  // namespace isolith
