#include "interpolation/kriging/local_tile.h"

#include "geometry/trends/structural_trend.h"

namespace isolith {

LocalData::LocalData(std::span<const Point> places, const FieldTable& fields, const KrigingProblem& asked,
                     const StructuralTrend* trend)
    : problem(asked),
      values(fields),
      // A linear structure's level must cover the samples however they are stretched.
      covariance(asked.model, {{}, bounding_box(places).size() * (trend != nullptr ? trend->strength() : 1)}),
      target_variance(covariance.within(asked.support)),
      origin(places.empty() ? Point{} : places.front()),
      points(Metric{}(places, origin)) {}

std::vector<SharedSystem> shared_systems(const Neighbours& neighbours, bool alone,
                                         std::vector<std::uint32_t>& order) {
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
    while (!alone && end < order.size() &&
           std::ranges::equal(neighbours.of(order[begin]), neighbours.of(order[end])))
      ++end;
    systems.emplace_back(order.data() + begin, end - begin);
  }
  std::ranges::sort(systems, std::greater{}, [&](SharedSystem system) {
    return std::pair(system.size(), neighbours.counts[system[0]]);
  });
  return systems;
}

}  // namespace isolith
