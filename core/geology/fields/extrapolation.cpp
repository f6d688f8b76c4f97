#include "geology/fields/extrapolation.h"

#include "base/parallel.h"
#include "geometry/anisotropy.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

/// Calls `visit(target, distance)` for each target that is farther than `limit(target)` from every point.
template <class Limit, class Visit>
void for_targets_beyond(std::span<const Point> points, const Targets& targets, Limit limit, Visit visit) {
  const PointIndex index(Metric{}(points, points.front()));
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    Point last_found;
    for (std::size_t i = begin; i < end; ++i) {
      const Point place = relative(targets[i], points.front());
      // The point that was nearest to one target is mostly near enough to the next, which saves a search.
      if (norm(place - last_found) <= limit(i)) continue;
      last_found = index.points()[index.nearest(place).index];
      if (const double distance = norm(place - last_found); distance > limit(i)) visit(i, distance);
    }
  });
}

}  // namespace

void close_body(const Samples& samples, std::size_t category, double reach, const Targets& targets,
                FieldTable& fields) {
  std::vector<Point> own;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.categories[i] == static_cast<int>(category)) own.push_back(samples.points[i]);
  }
  for_targets_beyond(
      own, targets, [&](std::size_t i) { return fields(i, category) + reach; },
      [&](std::size_t i, double distance) { fields(i, category) = distance - reach; });
}

std::vector<int> flag_beyond(std::span<const Point> points, double distance, const Targets& targets) {
  std::vector<int> flags(targets.size());
  for_targets_beyond(
      points, targets, [&](std::size_t) { return distance; }, [&](std::size_t i, double) { flags[i] = 1; });
  return flags;
}

}  // namespace isolith
