#include "data/logged_contacts.h"

#include <array>
#include <map>

#include "data/hole_depths.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

using PlacesByKey = std::map<std::array<int, 3>, std::vector<Point>>;

Samples commonest_interfaces(const PlacesByKey& places, std::size_t most) {
  std::vector<const std::vector<Point>*> groups;
  for (const auto& [key, members] : places) {
    if (members.size() >= 3) groups.push_back(&members);
  }
  std::ranges::stable_sort(groups, std::greater(), [](const auto* members) { return members->size(); });
  Samples contacts;
  for (std::size_t k = 0; k < std::min(most, groups.size()); ++k) {
    contacts.points.insert(contacts.points.end(), groups[k]->begin(), groups[k]->end());
    contacts.categories.resize(contacts.size(), static_cast<int>(k));
    contacts.category_names.push_back(std::to_string(k));
  }
  return contacts;
}

}  // namespace

std::vector<LoggedContact> logged_contacts(const Samples& samples) {
  std::vector<LoggedContact> contacts;
  const auto add_between = [&](std::size_t a, std::size_t b, int hole) {
    if (samples.categories[a] == samples.categories[b]) return;
    const Point step = samples.points[b] - samples.points[a];
    // Across a long gap in the log, the contact could be anywhere.
    if (hole >= 0 && !samples.lengths.empty() && norm(step) > 2 * (samples.length(a) + samples.length(b)))
      return;
    const double share = samples.length(a) / (samples.length(a) + samples.length(b));
    contacts.push_back(
        {samples.points[a] + step * share, step, samples.categories[a], samples.categories[b], hole});
  };
  for (const auto& hole : samples_down_holes(samples)) {
    for (std::size_t k = 1; k < hole.size(); ++k)
      add_between(hole[k - 1].sample, hole[k].sample, samples.holes[hole[k].sample]);
  }
  if (!contacts.empty()) return contacts;
  const PointIndex index(samples.points);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (const auto& hit : index.nearest(samples.points[i], 5)) {
      if (hit.index > i) add_between(i, hit.index, -1);
    }
  }
  return contacts;
}

Samples interfaces_by_pair(std::span<const LoggedContact> contacts) {
  PlacesByKey places;
  for (const auto& each : contacts)
    places[{std::min(each.from, each.to), std::max(each.from, each.to), 0}].push_back(each.place);
  return commonest_interfaces(places, places.size());
}

Samples interfaces_along(const Point& pole, std::span<const LoggedContact> contacts, std::size_t most) {
  PlacesByKey places;
  std::map<std::array<int, 3>, int> repeats;
  for (const auto& each : contacts) {
    const bool rising = dot(each.step, pole) > 0;
    const int upper = rising ? each.to : each.from, lower = rising ? each.from : each.to;
    places[{upper, lower, each.hole < 0 ? 0 : repeats[{upper, lower, each.hole}]++}].push_back(each.place);
  }
  return commonest_interfaces(places, most);
}

}  // namespace isolith
