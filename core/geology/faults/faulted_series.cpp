#include "geology/faults/faulted_series.h"

#include <algorithm>

#include "geology/faults/fault_placing.h"
#include "geology/faults/fit_faults.h"

namespace isolith {
namespace {

std::vector<Marker> interface_markers(const Samples& contacts, std::span<const Point> upwards) {
  std::vector<Marker> markers(contacts.size());
  for (std::size_t i = 0; i < markers.size(); ++i) {
    const bool known = !upwards.empty() && norm(upwards[i]) > 0;
    markers[i] = {contacts.points[i], known ? unit_vector(upwards[i]) : Point{0, 0, 1},
                  contacts.categories[i]};
  }
  return markers;
}

}  // namespace

std::shared_ptr<const FaultNetwork> fit_series_faults(const Samples& contacts, std::span<const Point> upwards,
                                                      std::span<const FaultPicks> picks, Geology& geology,
                                                      Progress& progress) {
  for (const FaultPicks& fault : picks) {
    if (fault.in_holes.empty()) continue;
    throw InputError(fault.source, fault.in_holes[0].line,
                     "a table of contacts has no holes to place this pick in. Give its x, y and z.");
  }
  if (std::ranges::any_of(geology.faults, &FaultEvent::independent))
    throw ParameterError("slip",
                         "one potential field cannot have independent fault blocks. Model each block apart.");
  return fit_faults({contacts, interface_markers(contacts, upwards)}, picks, geology, progress);
}

SeriesData restore_series(const SeriesData& series, const FaultNetwork& faults) {
  const Samples& contacts = series.contacts;
  const double spacing = marker_spacing(interface_markers(contacts, {}));
  std::vector<std::ptrdiff_t> left(series.interfaces());
  for (const int each : contacts.categories) ++left[each];
  FaultWalls moving;
  for (std::size_t k = 0; k < faults.each.size(); ++k) moving[k] = faults.each[k].slip.size > 0;
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    const bool doubtful = (faults_at(faults, contacts.points[i], spacing) & moving).any();
    if (!doubtful || --left[contacts.categories[i]] == 0) kept.push_back(i);
  }
  SeriesData restored = series.with_contacts(kept);
  const auto restore = [&](Point& place) { place = faults.restore(place, faults.each.size()).place; };
  std::ranges::for_each(restored.contacts.points, restore);
  std::ranges::for_each(restored.orientations, restore, &Orientation::place);
  return restored;
}

}  // namespace isolith
