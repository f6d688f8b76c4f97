#include "planning/rock_cloud.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/random.h"
#include "statistics/even_spread.h"

namespace isolith {
namespace {

constexpr std::size_t first_cloud = 120'000, wanted_places = 24'000, max_cloud = 3'000'000;
constexpr int pilot_realizations = 32;

/// Of `count` places in the grid, those in the prospect's part; with `near`, only those close to it.
PlaceCloud cloud_in(const Prospect& prospect, std::size_t count, const PlaceCloud* near,
                    const ProspectDraws& pilot, Progress& progress) {
  const Grid& grid = prospect.grid();
  const PointIndex index(near ? near->places : std::vector<Point>());
  const double gap = near ? near->gap() : 0;
  std::vector<Point> places;
  for (std::size_t i = 0; i < count; ++i) {
    Point blocks = even_spread(i);
    for (std::size_t axis = 0; axis < 3; ++axis)
      blocks[axis] = blocks[axis] * static_cast<double>(grid.counts[axis]) - 0.5;
    const Point place = grid.origin + grid.offset(blocks);
    if (!near || index.nearest(place).squared_distance <= gap * gap) places.push_back(place);
  }
  const std::vector<bool> inside = prospect.holds(Targets(places), progress);
  PlaceCloud found;
  for (std::size_t i = 0; i < inside.size(); ++i) {
    if (inside[i]) found.places.push_back(places[i]);
  }
  found.volumes.assign(found.places.size(),
                       grid.cell_volume() * static_cast<double>(grid.size()) / static_cast<double>(count));
  found.probabilities.resize(found.places.size());
  for (const auto& rocks : pilot.rocks(Targets(found.places), progress)) {
    for (std::size_t i = 0; i < rocks.size(); ++i)
      found.probabilities[i] += (rocks[i] == prospect.rock() ? 1.0 : 0.0) / pilot_realizations;
  }
  return found;
}

template <class Test>
PlaceCloud places_where(const PlaceCloud& cloud, Test test) {
  PlaceCloud some;
  for (std::size_t i = 0; i < cloud.places.size(); ++i) {
    if (!test(i)) continue;
    some.places.push_back(cloud.places[i]);
    some.volumes.push_back(cloud.volumes[i]);
    some.probabilities.push_back(cloud.probabilities[i]);
  }
  return some;
}

}  // namespace

PlaceCloud PlaceCloud::thinned(std::size_t maximum) const {
  // Any start of the sequence fills the ground evenly, which every second place would not.
  PlaceCloud some = places_where(*this, [&](std::size_t i) { return i < maximum; });
  for (double& volume : some.volumes)
    volume *= static_cast<double>(places.size()) / static_cast<double>(some.places.size());
  return some;
}

PlaceCloud PlaceCloud::with(const PlaceCloud& other) const {
  PlaceCloud both = *this;
  both.places.insert(both.places.end(), other.places.begin(), other.places.end());
  both.volumes.insert(both.volumes.end(), other.volumes.begin(), other.volumes.end());
  both.probabilities.insert(both.probabilities.end(), other.probabilities.begin(), other.probabilities.end());
  return both;
}

double PlaceCloud::gap() const { return volumes.empty() ? 0 : 1.5 * std::cbrt(std::ranges::max(volumes)); }

PlaceSums PlaceCloud::each() const {
  PlaceSums sums;
  for (std::size_t i = 0; i < places.size(); ++i) sums.add(places[i], i, 1);
  return sums;
}

PlaceSums PlaceCloud::total() const {
  PlaceSums sums{.sums = 1};
  for (std::size_t i = 0; i < places.size(); ++i) sums.add(places[i], 0, volumes[i]);
  return sums;
}

RockCloud::RockCloud(const Prospect& prospect, std::uint64_t seed, Progress& progress) {
  Progress quiet(cancel_only(progress));
  const ProspectDraws pilot(prospect, {pilot_realizations, 0, seed}, false, quiet);
  PlaceCloud cloud = cloud_in(prospect, first_cloud, nullptr, pilot, quiet);
  const PlaceCloud ever = places_where(cloud, [&](std::size_t i) { return cloud.probabilities[i] > 0; });
  if (ever.places.empty())
    throw ParameterError("rock", fmt::format("there is no {} in the part of the model that the plan is for.",
                                             prospect.name()));
  if (2 * ever.places.size() < wanted_places)
    cloud = cloud_in(prospect, std::min(max_cloud, first_cloud * wanted_places / ever.places.size()), &ever,
                     pilot, quiet);
  const auto varies = [&](std::size_t i) { return cloud.probabilities[i] > 0 && cloud.probabilities[i] < 1; };
  // Other realizations go a little beyond the pilot's.
  const PointIndex varying(places_where(cloud, varies).places);
  const double margin = cloud.gap() / 1.5;
  const auto in_doubt = [&](std::size_t i) {
    return varying.nearest(cloud.places[i]).squared_distance <= margin * margin;
  };
  doubtful = places_where(cloud, in_doubt).thinned(3 * wanted_places / 2);
  sure = places_where(cloud, [&](std::size_t i) {
           return cloud.probabilities[i] == 1 && !in_doubt(i);
         }).thinned(wanted_places / 2);
}

CloudCrossing::Core CloudCrossing::along(const Point& collar, const Point& direction, double length,
                                         double step, std::size_t maximum) const {
  const auto stretches = static_cast<std::size_t>(std::ceil(length / std::max(step, gap_ / 2)));
  const double stretch = length / static_cast<double>(stretches);
  std::vector<double> starts;
  for (std::size_t k = 0; k < stretches; ++k) {
    const double start = static_cast<double>(k) * stretch;
    if (index_.nearest(collar + direction * (start + stretch / 2)).squared_distance <=
        std::pow(gap_ + stretch / 2, 2))
      starts.push_back(start);
  }
  if (starts.empty()) return {};
  const std::size_t each = std::clamp<std::size_t>(std::lround(stretch / step), 1,
                                                   std::max<std::size_t>(1, maximum / starts.size()));
  Core core{.step = stretch / static_cast<double>(each)};
  for (const double start : starts) {
    for (std::size_t k = 0; k < each; ++k)
      core.depths.push_back(start + (static_cast<double>(k) + 0.5) * core.step);
  }
  return core;
}

}  // namespace isolith
