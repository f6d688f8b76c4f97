#include "interpolation/kriging/local_kriging.h"

#include <mutex>

#include "interpolation/kriging/local_tile.h"

namespace isolith {

Kriged krige_locally(std::span<const Point> points, const FieldTable& values, const Targets& targets,
                     const NeighbourSearch& search, const KrigingProblem& problem, Progress& progress) {
  const LocalData data(points, values, problem);
  Kriged result{FieldTable(targets.size(), values.columns()),
                std::vector(problem.with_variance ? targets.size() : 0, no_data)};
  std::mutex pivot_lock;
  for_each_tile(targets, [&](const Tile& tile) {
    const double pivot = solve_tile(data, tile, search.find(tile.places), result);
    progress.advance(tile.targets.size());
    const std::scoped_lock lock(pivot_lock);
    result.min_pivot = std::min(result.min_pivot, pivot);
  });
  return result;
}

}  // namespace isolith
