#include "simulation/sequential/nearest_targets.h"

#include "base/error.h"
#include "geometry/point_index.h"

namespace isolith::sequential {

std::vector<std::size_t> nearest_targets(std::span<const Point> places, const Targets& targets,
                                         const std::function<bool(std::size_t)>& has_mean) {
  std::vector<std::size_t> nearest(places.size()), known;
  std::optional<PointIndex> index;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (const auto target = targets.target_holding(places[i]); target && has_mean(*target)) {
      nearest[i] = *target;
      continue;
    }
    if (!index) {
      std::vector<Point> centres;
      for (std::size_t t = 0; t < targets.size(); ++t) {
        if (!has_mean(t)) continue;
        centres.push_back(targets[t]);
        known.push_back(t);
      }
      if (known.empty()) throw InputError("no block or point has a local mean.");
      index.emplace(std::move(centres));
    }
    nearest[i] = known[index->nearest(places[i]).index];
  }
  return nearest;
}

}  // namespace isolith::sequential
