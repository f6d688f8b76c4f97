#include "geology/faults/logged_picks.h"

#include <algorithm>

#include "base/text.h"
#include "geology/correlation/correlate.h"
#include "geology/faults/fault_surface.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

/// A pick is in a hole if it is within this share of the hole's length of it.
constexpr double pick_in_hole = 0.003;

}  // namespace

std::vector<FaultPicks> located_picks(const Drillholes& drilling, std::vector<FaultPicks> picks) {
  for (FaultPicks& fault : picks) {
    for (const HolePick& pick : std::exchange(fault.in_holes, {})) {
      const auto hole = std::ranges::find(drilling.holes, pick.hole, &Drillhole::name);
      if (hole == drilling.holes.end()) {
        throw InputError(fault.source, pick.line,
                         fmt::format("hole {} has no log{}. Correct its name, or give the pick's x, y and z.",
                                     pick.hole, closest_name_hint(pick.hole, drilling.samples.hole_names)));
      }
      fault.places.push_back(hole->trace.at(pick.depth));
    }
  }
  return picks;
}

void add_coded_picks(const Drillholes& drilling, Geology& geology, std::vector<FaultPicks>& picks,
                     Progress& progress) {
  const auto& rocks = drilling.samples.category_names;
  for (const std::string& code : geology.fault_codes) {
    if (std::ranges::count(rocks, code) == 0) {
      throw ParameterError("fault-code", fmt::format("no hole logs \"{}\"{}. The rocks are {}.", code,
                                                     closest_name_hint(code, rocks), join(rocks, ", ")));
    }
    std::vector<SheetIntercept> intercepts =
        correlate(drilling, drilling.samples.category_named(code), std::vector<bool>(rocks.size()), progress);
    follow_given(drilling, geology.intercepts, intercepts);
    const bool sorted = std::ranges::any_of(intercepts, [](const auto& each) { return !each.sheet.empty(); });
    for (const SheetIntercept& each : intercepts) {
      const std::string& name = sorted ? each.sheet : code;
      if (name.empty()) continue;
      auto fault = std::ranges::find(picks, name, &FaultPicks::name);
      if (fault == picks.end())
        fault = picks.insert(fault, {.name = name, .source = drilling.samples.source});
      const Drillhole& hole = *std::ranges::lower_bound(drilling.holes, each.number, {}, &Drillhole::number);
      fault->places.push_back(hole.trace.at((each.from + each.to) / 2));
      FaultEvent& event = geology.fault_for(name);
      if (std::ranges::count(event.younger_rocks, code) + std::ranges::count(event.older_rocks, code) == 0)
        event.younger_rocks.push_back(code);
    }
    if (const GeologicalEvent own = geology.event_of(code);
        !geology.published && (!own.kind || own.may_be_thin))
      geology.make_sheet(code);
  }
}

std::vector<FaultPicks> picks_without(std::vector<FaultPicks> picks, const Drillholes& drilling,
                                      const Samples& kept) {
  if (picks.empty()) return picks;
  const PointIndex samples(drilling.samples.points), others(kept.points);
  const auto is_left_out = [&](const Point& place) {
    const std::size_t i = samples.nearest(place).index;
    const Drillhole& hole =
        *std::ranges::lower_bound(drilling.holes, drilling.hole_of[i], {}, &Drillhole::number);
    if (others.nearest(drilling.samples.points[i]).squared_distance == 0) return false;
    const double depth = std::ranges::find(hole.samples, i, &SampleDepth::sample)->depth;
    const double beside = depth + dot(place - hole.trace.at(depth), hole.trace.direction(depth));
    return norm(place - hole.trace.at(beside)) < pick_in_hole * hole.samples.back().depth;
  };
  for (FaultPicks& fault : picks) {
    FaultPicks rest = fault;
    std::erase_if(rest.places, is_left_out);
    std::erase_if(rest.dips, [&](const Orientation& dip) { return is_left_out(dip.place); });
    if (FaultSurface::is_fixed_by(rest)) fault = std::move(rest);
  }
  return picks;
}

}  // namespace isolith
