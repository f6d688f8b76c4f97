#include "interpolation/kriging/local_kriging.h"

#include <mutex>

#include "interpolation/kriging/local_tile.h"

namespace isolith {
namespace {

/// Groups the places that have the same neighbours. The groups are views of `order`.
std::vector<SharedSystem> shared_systems(const Neighbours& neighbours, std::vector<std::uint32_t>& order) {
  // A hash in the high bits and the place in the low ones, so that one sort of integers groups them.
  std::vector<std::uint64_t> keys;
  for (std::uint32_t place = 0; place < neighbours.counts.size(); ++place) {
    std::uint32_t hash = 0;
    for (const auto sample : neighbours.of(place)) hash += (sample + 1) * (sample ^ 0x9E3779B9U);
    if (neighbours.counts[place] > 0) keys.push_back(std::uint64_t{hash} << 32 | place);
  }
  std::ranges::sort(keys);
  order.assign(keys.begin(), keys.end());

  std::vector<SharedSystem> systems;
  for (std::size_t begin = 0, end = 1; begin < order.size(); begin = end++) {
    while (end < order.size() && std::ranges::equal(neighbours.of(order[begin]), neighbours.of(order[end])))
      ++end;
    systems.emplace_back(order.data() + begin, end - begin);
  }
  std::ranges::sort(systems, std::greater{}, [&](SharedSystem system) {
    return std::pair(system.size(), neighbours.counts[system[0]]);
  });
  return systems;
}

}  // namespace

Kriged krige_locally(std::span<const Point> points, const FieldTable& values, const Targets& targets,
                     const NeighbourSearch& search, const KrigingProblem& problem, Progress& progress) {
  const Covariance covariance(problem.model, bounding_box(points));
  const Point origin = points.empty() ? Point{} : points.front();
  const LocalData data{
      problem, values, covariance, covariance.within(problem.support), origin, Metric{}(points, origin)};
  Kriged result{FieldTable(targets.size(), values.columns()),
                std::vector(problem.with_variance ? targets.size() : 0, no_data)};
  std::mutex pivot_lock;
  for_each_tile(targets, [&](const Tile& tile) {
    const Neighbours neighbours = search.find(tile.places);
    std::vector<std::uint32_t> order;
    const double pivot = solve_tile(data, tile, neighbours, shared_systems(neighbours, order), result);
    progress.advance(tile.targets.size());
    const std::scoped_lock lock(pivot_lock);
    result.min_pivot = std::min(result.min_pivot, pivot);
  });
  return result;
}

}  // namespace isolith
