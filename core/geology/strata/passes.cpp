#include "geology/strata/passes.h"

#include <algorithm>
#include <cmath>

#include "data/intervals.h"
#include "geometry/orientation.h"

namespace isolith {
namespace {

Pass pass_between(const Drillhole& hole, double from, double to, const std::vector<bool>& younger) {
  Pass pass{hole.number, {hole.trace.at(from), hole.trace.at(to)}};
  for (const RockInterval& each : hole.intervals) {
    if (younger[each.rock]) continue;
    pass.on_wall[0] |= each.from < from && each.to > from - depth_tolerance;
    pass.on_wall[1] |= each.to > to && each.from < to + depth_tolerance;
  }
  return pass;
}

void add_drawn(const Stroke& line, const std::string& rock, std::vector<SheetPasses>& sheets) {
  if (sheets.empty() || line.points.empty() || (line.rock != rock && line.other != rock)) return;
  const auto distance = [&](const SheetPasses& sheet) {
    double sum = 0;
    for (const Point& point : line.points) {
      double nearest = Box::far;
      for (const Pass& pass : sheet.passes) nearest = std::min(nearest, norm(pass.middle() - point));
      sum += nearest;
    }
    return sum;
  };
  SheetPasses& sheet = *std::ranges::min_element(sheets, {}, distance);
  const Point inwards{0, 0, line.rock == rock ? 0.01 : -0.01};
  for (const Point& point : line.points)
    sheet.passes.push_back({-1, {point, point + inwards}, {!line.other.empty(), false}});
}

}  // namespace

std::vector<const Drillhole*> logged_holes(const Drillholes& drilling) {
  std::vector<const Drillhole*> holes;
  for (const Drillhole& hole : drilling.holes) {
    const bool has_length = !hole.intervals.empty() && hole.intervals.back().to > hole.intervals.front().from;
    if (has_length && !drilling.drawn[hole.samples[0].sample]) holes.push_back(&hole);
  }
  return holes;
}

std::vector<RockInterval> intercepts_in(std::span<const RockInterval> intervals) {
  std::vector<RockInterval> log;
  for (const RockInterval& each : intervals) {
    if (log.empty() || log.back().rock != each.rock ||
        each.from - log.back().to > each.length() + log.back().length())
      log.push_back(each);
    log.back().to = each.to;
  }
  return log;
}

std::optional<std::pair<double, double>> open_depths(const Drillhole& hole,
                                                     const std::vector<bool>& younger) {
  std::optional<std::pair<double, double>> depths;
  for (const RockInterval& each : hole.intervals) {
    if (!younger[each.rock]) depths = {depths ? depths->first : each.from, each.to};
  }
  return depths;
}

Point Pass::direction() const {
  return ends[0] == ends[1] ? Point{0, 0, -1} : unit_vector(ends[1] - ends[0]);
}

std::vector<SheetPasses> passes_of(const Drillholes& drilling, int rock,
                                   std::span<const SheetIntercept> intercepts,
                                   const std::vector<bool>& younger) {
  const std::string& name = drilling.samples.category_names[rock];
  std::vector<SheetPasses> sheets;
  for (const SheetIntercept& each : intercepts) {
    if (each.rock != name || each.sheet.empty()) continue;
    auto sheet = std::ranges::find(sheets, each.sheet, &SheetPasses::name);
    if (sheet == sheets.end()) sheet = sheets.insert(sheet, {each.sheet, rock});
    const Drillhole& hole = *std::ranges::lower_bound(drilling.holes, each.number, {}, &Drillhole::number);
    sheet->passes.push_back(pass_between(hole, each.from, each.to, younger));
  }
  for (const Stroke& line : drilling.lines) add_drawn(line, name, sheets);
  return sheets;
}

}  // namespace isolith
