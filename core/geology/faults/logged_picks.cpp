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
/// A hole may go on for this share of its length below its log, as when it is lost in a fault.
constexpr double unlogged_end = 0.1;

}  // namespace

std::vector<FaultPicks> located_picks(const Drillholes& drilling, std::vector<FaultPicks> picks) {
  for (FaultPicks& fault : picks) {
    for (const HolePick& pick : std::exchange(fault.in_holes, {})) {
      auto hole = std::ranges::find(drilling.holes, pick.hole, &Drillhole::name);
      if (hole == drilling.holes.end())
        hole = std::ranges::find(drilling.holes, lower_case(pick.hole),
                                 [](const Drillhole& each) { return lower_case(each.name); });
      if (hole == drilling.holes.end()) {
        throw InputError(
            fault.source, pick.line,
            drilling.samples.hole_names.empty()
                ? "the samples have no hole names. Give the pick's x, y and z."
                : fmt::format("hole {} has no log{}. Correct its name, or give the pick's x, y and z.",
                              pick.hole, closest_name_hint(pick.hole, drilling.samples.hole_names)));
      }
      if (const double end = hole->bottom().depth; pick.depth > (1 + unlogged_end) * end) {
        throw InputError(
            fault.source, pick.line,
            fmt::format("the pick is at a depth of {}, and the log of hole {} ends at {}. Correct the depth, "
                        "or give the pick's x, y and z.",
                        pick.depth, pick.hole, end));
      }
      fault.places.push_back(hole->trace.at(pick.depth));
      if (pick.pole) fault.dips.push_back({fault.places.back(), *pick.pole});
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
    // What is said of the code holds for each of its faults.
    const auto said = std::ranges::find(geology.faults, code, &FaultEvent::name);
    const auto for_all = said == geology.faults.end() ? std::nullopt : std::optional(*said);
    for (const SheetIntercept& each : intercepts) {
      const std::string& name = sorted ? each.sheet : code;
      if (name.empty()) continue;
      auto fault = std::ranges::find(picks, name, &FaultPicks::name);
      if (fault == picks.end())
        fault = picks.insert(fault, {.name = name, .source = drilling.samples.source});
      const Drillhole& hole = *std::ranges::lower_bound(drilling.holes, each.number, {}, &Drillhole::number);
      fault->places.push_back(hole.trace.at((each.from + each.to) / 2));
      const bool is_new = std::ranges::count(geology.faults, name, &FaultEvent::name) == 0;
      FaultEvent& event = geology.fault_for(name);
      if (is_new && for_all) (event = *for_all).name = name;
      if (std::ranges::count(event.younger_rocks, code) + std::ranges::count(event.older_rocks, code) == 0)
        event.younger_rocks.push_back(code);
    }
    if (std::ranges::count(picks, code, &FaultPicks::name) == 0)
      std::erase_if(geology.faults, [&](const FaultEvent& event) { return event.name == code; });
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
