#include "geology/correlation/continuity.h"

#include <algorithm>
#include <cmath>

#include "geology/strata/horizon.h"
#include "geology/strata/passes.h"
#include "geology/structure/tuning.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

struct FramedPiercings {
  explicit FramedPiercings(const std::vector<Piercing>& places) : frame(reference_plane({&places, 1})) {
    for (const Piercing& each : places) local.push_back(frame.local(each.place));
    spacing = spacing_on_plane(local, 1);
  }

  /// The sum by which their surface misses each when it is left out.
  [[nodiscard]] double misses() const {
    std::vector<PlaneDatum> data(local.size());
    std::ranges::transform(local, data.begin(), [](const Point& place) { return PlaneDatum{place}; });
    return fit_horizon(frame, data, spacing)->error() * static_cast<double>(data.size());
  }

  PlaneFrame frame;
  std::vector<Point> local;
  double spacing = 1;
};

}  // namespace

bool is_continuous(const SheetPiercings& sheet, std::span<const Drillhole* const> holes,
                   const std::vector<bool>& younger) {
  constexpr std::size_t neighbours = 4;
  const FramedPiercings framed(sheet.places);
  std::vector<Point> crossings;
  double level = 0;
  for (const Point& place : framed.local) {
    crossings.push_back({place.x, place.y, 0});
    level += place.z / static_cast<double>(framed.local.size());
  }
  for (const Drillhole* hole : holes) {
    const auto open = open_depths(*hole, younger);
    if (!open || std::ranges::count(sheet.holes, hole->number) > 0) continue;
    const Point top = framed.frame.local(hole->trace.at(open->first)),
                end = framed.frame.local(hole->trace.at(open->second));
    if ((top.z > level) == (end.z > level)) continue;
    const Point place = top + (end - top) * ((level - top.z) / (end.z - top.z));
    crossings.push_back({place.x, place.y, 0});
  }
  const PointIndex index(crossings);
  double met = 0, all = 0;
  for (std::size_t i = 0; i < framed.local.size(); ++i) {
    for (const PointIndex::Hit& hit : index.nearest(crossings[i], neighbours + 1)) {
      all += hit.index != i ? 1 : 0;
      met += hit.index != i && hit.index < framed.local.size() ? 1 : 0;
    }
  }
  return met >= tuning::min_continuity * all;
}

bool are_one_sheet(const SheetPiercings& a, const SheetPiercings& b) {
  const auto in_both =
      std::ranges::count_if(a.holes, [&](int hole) { return std::ranges::count(b.holes, hole) > 0; });
  if (10 * static_cast<std::size_t>(in_both) > std::min(a.holes.size(), b.holes.size())) return false;
  double gap = Box::far;
  for (const Piercing& one : a.places) {
    for (const Piercing& other : b.places) gap = std::min(gap, squared_norm(one.place - other.place));
  }
  const FramedPiercings first(a.places), second(b.places);
  if (std::sqrt(gap) > 3 * std::max(first.spacing, second.spacing)) return false;
  std::vector<Piercing> all = a.places;
  all.insert(all.end(), b.places.begin(), b.places.end());
  return FramedPiercings(all).misses() < tuning::joining_allowance * (first.misses() + second.misses());
}

}  // namespace isolith
