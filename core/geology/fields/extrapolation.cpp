#include "geology/fields/extrapolation.h"

#include "base/parallel.h"

namespace isolith {

std::vector<Point> points_of(const Samples& samples, std::size_t category) {
  std::vector<Point> own;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.categories[i] == static_cast<int>(category)) own.push_back(samples.points[i]);
  }
  return own;
}

/// Calls `visit(target, distance)` for each target that is farther than `limit(target)` from every point.
template <class Limit, class Visit>
void DataDistance::for_targets_beyond(const Targets& targets, Limit limit, Visit visit) const {
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    Point last_found;
    for (std::size_t i = begin; i < end; ++i) {
      const Point place = relative(targets[i], origin_);
      // The point that was nearest to one target is mostly near enough to the next, which saves a search.
      if (norm(place - last_found) <= limit(i)) continue;
      last_found = index_.points()[index_.nearest(place).index];
      if (const double distance = norm(place - last_found); distance > limit(i)) visit(i, distance);
    }
  });
}

void DataDistance::close_body(double limit, const Targets& targets, FieldTable& fields,
                              std::size_t column) const {
  for_targets_beyond(
      targets, [&](std::size_t i) { return fields(i, column) + limit; },
      [&](std::size_t i, double distance) { fields(i, column) = distance - limit; });
}

std::vector<int> DataDistance::flag_beyond(double limit, const Targets& targets) const {
  std::vector<int> flags(targets.size());
  for_targets_beyond(
      targets, [&](std::size_t) { return limit; }, [&](std::size_t i, double) { flags[i] = 1; });
  return flags;
}

}  // namespace isolith
