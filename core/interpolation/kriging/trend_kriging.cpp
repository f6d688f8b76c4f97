#include "interpolation/kriging/trend_kriging.h"

#include <mutex>

#include "geometry/trends/structural_trend.h"
#include "interpolation/kriging/local_tile.h"

namespace isolith {

TurnedTile turn_tile(const Tile& tile, const TrendSearch& search, const StructuralTrend& trend,
                     const Variogram& model, std::span<const int> left_out) {
  TurnedTile turned;
  for (const Point& place : tile.places) {
    const LocalTrend here = trend.at(place);
    turned.searches.push_back(search.metric(here));
    for (const Structure& structure : model.structures)
      turned.structures.push_back(here.metric_of(structure.anisotropy, search.continuity()));
  }
  turned.neighbours = search.find(tile.places, turned.searches, left_out);
  return turned;
}

Kriged krige_along_trend(std::span<const Point> points, const FieldTable& values, const Targets& targets,
                         const TrendSearch& search, const StructuralTrend& trend,
                         const KrigingProblem& problem, Progress& progress) {
  const LocalData data(points, values, problem, &trend);
  Kriged result{FieldTable(targets.size(), values.columns()),
                std::vector(problem.with_variance ? targets.size() : 0, no_data)};
  std::mutex pivot_lock;
  for_each_tile(targets, [&](const Tile& tile) {
    const TurnedTile turned = turn_tile(tile, search, trend, problem.model);
    const double pivot = solve_tile(data, tile, turned.neighbours, result, turned.structures);
    progress.advance(tile.targets.size());
    const std::scoped_lock lock(pivot_lock);
    result.min_pivot = std::min(result.min_pivot, pivot);
  });
  return result;
}

}  // namespace isolith
