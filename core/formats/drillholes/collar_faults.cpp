#include "formats/drillholes/collar_faults.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "formats/files/unicode_text.h"

namespace isolith {
namespace {

using NamedPlace = std::pair<std::string, Point>;

double middle_value(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

/// A lost digit, a zero or swapped columns put a collar many times as far out as the typical one.
void report_far_collars(const Collars& collars, std::span<const NamedPlace> places,
                        const Problems& problems) {
  if (places.size() < 3) return;
  std::vector<double> values(places.size());
  Point centre;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::ranges::transform(places, values.begin(), [&](const NamedPlace& each) { return each.second[axis]; });
    centre[axis] = middle_value(values);
  }
  std::ranges::transform(places, values.begin(),
                         [&](const NamedPlace& each) { return norm(each.second - centre); });
  const double far = std::max(1000.0, 20 * middle_value(values));
  Doubts strays(problems);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto& [name, place] = places[i];
    if (values[i] <= far) continue;
    const bool swapped = norm(Point{place.y, place.x, place.z} - centre) <= far;
    strays.add(collars.line(name), "line {} ({} is {:.0f} from their middle{})", collars.line(name), name,
               values[i], swapped ? ", as if x and y were swapped" : "");
  }
  strays.warn(collars.table().source(), "collars far from the others", "They are used as they are.");
}

void report_alike_collars(const Collars& collars, std::span<const NamedPlace> places,
                          const Problems& problems) {
  std::map<std::array<double, 3>, std::string> by_place;
  std::map<std::string, std::string> by_key;
  Doubts shared(problems), alike(problems);
  for (const auto& [name, place] : places) {
    const auto compare = [&collars, &own = name](Doubts& doubts, const auto& entry) {
      if (entry.second) return;
      const std::string& other = entry.first->second;
      doubts.add(collars.line(own), "lines {} and {} ({} and {})", collars.line(other), collars.line(own),
                 other, own);
    };
    compare(shared, by_place.try_emplace({place.x, place.y, place.z}, name));
    compare(alike, by_key.try_emplace(spelling_key(name), name));
  }
  shared.warn(collars.table().source(), "holes that share a collar", "That is right for a fan or a wedge.");
  alike.warn(collars.table().source(), "collars whose names differ only in case or spacing",
             "They are taken as different holes.");
}

}  // namespace

void report_collar_faults(const Collars& collars, std::span<const LoggedHole> logged,
                          const Problems& problems) {
  std::set<std::string> names;
  for (const auto& hole : logged) names.insert(hole.name);
  Doubts repeated(problems), unlogged(problems);
  std::vector<NamedPlace> places;
  for (const auto& name : collars.names()) {
    if (const auto place = collars.place(name, repeated)) places.emplace_back(name, *place);
    if (!names.empty() && !names.contains(name))
      unlogged.add(collars.line(name), "line {} ({})", collars.line(name), name);
  }
  const std::string& source = collars.table().source();
  repeated.warn(source, "duplicate collars", "The first of each is used.");
  unlogged.warn(source, "holes with no intervals", "They give no samples.");
  report_far_collars(collars, places, problems);
  report_alike_collars(collars, places, problems);
}

}  // namespace isolith
