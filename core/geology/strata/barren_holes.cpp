#include "geology/strata/barren_holes.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace isolith {
namespace {

bool could_hold(const Drillhole& hole, double depth, int rock, const std::vector<bool>& younger) {
  const auto at = std::ranges::lower_bound(hole.intervals, depth, {}, &RockInterval::to);
  return at != hole.intervals.end() && at->from <= depth && at->rock != rock && !younger[at->rock];
}

}  // namespace

BarrenHoles barren_holes(const Sheet& sheet, const SheetPasses& met, std::span<const Drillhole* const> holes,
                         const std::vector<bool>& younger, double spacing) {
  std::set<int> meeting;
  for (const Pass& pass : met.passes) meeting.insert(pass.hole);
  const auto is_near = [&](const Point& local) { return sheet.outline.distance(local) < sheet.reach; };
  BarrenHoles found;
  for (const Drillhole* hole : holes) {
    const auto open = meeting.contains(hole->number) ? std::nullopt : open_depths(*hole, younger);
    if (!open) continue;
    const double from = open->first, to = open->second;
    if (sheet.outline.distance(sheet.frame.local(hole->trace.at((from + to) / 2))) >
        sheet.reach + (to - from) / 2)
      continue;
    const auto steps = static_cast<std::size_t>(std::clamp(std::ceil(4 * (to - from) / spacing), 1.0, 200.0));
    const auto depth_of = [&](double step) { return from + (to - from) * step / static_cast<double>(steps); };
    std::vector<Point> places(steps + 1);
    for (std::size_t j = 0; j <= steps; ++j) places[j] = hole->trace.at(depth_of(static_cast<double>(j)));
    Plan plan(sheet.frame, places);
    const auto over = [&](std::size_t j) { return plan.height_over(*sheet.middle, j); };

    // An end this close to the sheet may lie on either side of it, so the hole is taken to have stopped
    // short.
    const std::size_t nearer = std::abs(over(0)) < std::abs(over(steps)) ? 0 : steps;
    const double half = plan.at(*sheet.thickness, nearer) / 2;
    if (Point end = sheet.frame.local(places[nearer]);
        half > 0 && std::abs(over(nearer)) < half + 2 * sheet.middle->error() && is_near(end)) {
      const bool above = over(steps - nearer) > 0;
      end.z += above ? -half : half;
      found.bounds.push_back(
          {end, above ? PlaneDatum::Kind::at_most : PlaneDatum::Kind::at_least, hole->number});
      continue;
    }
    for (std::size_t j = 0; j < steps; ++j) {
      if ((over(j) > 0) == (over(j + 1) > 0)) continue;
      const double depth = depth_of(static_cast<double>(j) + over(j) / (over(j) - over(j + 1)));
      const Point place = sheet.frame.local(hole->trace.at(depth));
      if (could_hold(*hole, depth, met.rock, younger) && is_near(place))
        found.crossings.push_back({place, PlaneDatum::Kind::at_most, hole->number});
    }
  }
  return found;
}

}  // namespace isolith
