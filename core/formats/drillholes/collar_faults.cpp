#include "formats/drillholes/collar_faults.h"

#include <algorithm>
#include <array>
#include <set>

#include "data/unlikely_data.h"
#include "formats/files/unicode_text.h"

namespace isolith {
namespace {

using NamedPlace = std::pair<std::string, Point>;

void report_stray_collars(const Collars& collars, std::span<const NamedPlace> named,
                          const Problems& problems) {
  std::vector<Point> places(named.size());
  std::ranges::transform(named, places.begin(), &NamedPlace::second);
  const std::string symbol = DepositUnits{collars.unit()}.length_symbol();
  std::set<std::size_t> reported;
  const auto report = [&](const std::vector<Suspect>& suspects, const char* what, const char* outcome) {
    Doubts strays(problems);
    for (const Suspect& each : suspects) {
      const std::string& name = named[each.index].first;
      if (reported.insert(each.index).second)
        strays.add(collars.line(name), "line {} ({} is {})", collars.line(name), name, each.reason);
    }
    strays.warn(collars.table().source(), what, outcome);
  };
  report(far_places(places, symbol), "collars far from the others", "They are used as they are.");
  report(unlikely_elevations(places, symbol), "collars at unlikely elevations",
         "They are used as they are, which may be right underground.");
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

void report_collar_faults(const Collars& collars, const HoleTables& logged, const Problems& problems) {
  std::set<std::string> names;
  for (const auto& hole : logged.holes) names.insert(hole.name);
  Doubts repeated(problems), unlogged(problems);
  std::vector<NamedPlace> places;
  for (const auto& name : collars.names()) {
    try {
      if (const auto place = collars.place(name, repeated)) places.emplace_back(name, *place);
    } catch (const InputError&) {
      // A run needs no place for a hole that has no intervals.
      if (names.contains(name)) throw;
    }
    if (!names.empty() && !names.contains(name))
      unlogged.add(collars.line(name), "line {} ({})", collars.line(name), name);
  }
  const std::string& source = collars.table().source();
  // A table that is also the log has its collar on every row.
  if (source != logged.table.source())
    repeated.warn(source, "duplicate collars", "The first of each is used.");
  // A run says that in a note.
  if (problems.gathering()) unlogged.warn(source, "holes with no intervals", "They give no samples.");
  report_stray_collars(collars, places, problems);
  report_alike_collars(collars, places, problems);
}

}  // namespace isolith
