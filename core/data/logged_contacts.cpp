#include "data/logged_contacts.h"

#include <array>
#include <map>

#include "geometry/point_index.h"

namespace isolith {
namespace {

using PlacesByKey = std::map<std::array<int, 3>, std::vector<Point>>;

Samples commonest_interfaces(const PlacesByKey& places, std::size_t maximum) {
  std::vector<const std::vector<Point>*> groups;
  for (const auto& [key, members] : places) {
    if (members.size() >= 3) groups.push_back(&members);
  }
  std::ranges::stable_sort(groups, std::greater(), [](const auto* members) { return members->size(); });
  Samples contacts;
  for (std::size_t k = 0; k < std::min(maximum, groups.size()); ++k) {
    contacts.points.insert(contacts.points.end(), groups[k]->begin(), groups[k]->end());
    contacts.categories.resize(contacts.size(), static_cast<int>(k));
    contacts.category_names.push_back(std::to_string(k));
  }
  return contacts;
}

}  // namespace

std::vector<Contact> mapped_contacts(const Drillholes& drilling) {
  const Samples& samples = drilling.samples;
  std::vector<Contact> contacts = samples.holes.empty() ? std::vector<Contact>() : drilling.contacts();
  if (!contacts.empty()) return contacts;
  const PointIndex index(samples.points);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (const auto& hit : index.nearest(samples.points[i], 5)) {
      const int here = samples.categories[i], there = samples.categories[hit.index];
      if (hit.index <= i || here == there) continue;
      const Point step = samples.points[hit.index] - samples.points[i];
      const double share = samples.length(i) / (samples.length(i) + samples.length(hit.index));
      contacts.push_back(
          {samples.points[i] + step * share, 0, step * (1 / norm(step)), here, there, -1, step});
    }
  }
  return contacts;
}

Samples interfaces_by_pair(std::span<const Contact> contacts) {
  PlacesByKey places;
  for (const auto& each : contacts)
    places[{std::min(each.above, each.below), std::max(each.above, each.below), 0}].push_back(each.place);
  return commonest_interfaces(places, places.size());
}

Samples interfaces_along(const Point& pole, std::span<const Contact> contacts, std::size_t maximum) {
  PlacesByKey places;
  std::map<std::array<int, 3>, int> repeats;
  for (const auto& each : contacts) {
    const bool rising = dot(each.step, pole) > 0;
    const int upper = rising ? each.below : each.above, lower = rising ? each.above : each.below;
    places[{upper, lower, each.hole < 0 ? 0 : repeats[{upper, lower, each.hole}]++}].push_back(each.place);
  }
  return commonest_interfaces(places, maximum);
}

}  // namespace isolith
