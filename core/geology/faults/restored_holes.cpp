#include "geology/faults/restored_holes.h"

#include <algorithm>

#include "data/intervals.h"
#include "geology/cross_validation/intercept_scores.h"
#include "geology/faults/fault_placing.h"

namespace isolith {
namespace {

/// A hole is looked at in so many steps, for the faults that it crosses and for how they bend it.
constexpr int steps_down_a_hole = 24;

struct DepthRange {
  double from = 0, to = 0;
};

DepthRange range_of(const Drillhole& hole) {
  DepthRange range{hole.samples.front().depth, hole.samples.back().depth};
  if (hole.intervals.empty()) return range;
  return {std::min(range.from, hole.intervals.front().from), std::max(range.to, hole.intervals.back().to)};
}

/// For each fault that parts a hole, the depths between which it may lie.
std::vector<DepthRange> crossings_of(const Drillhole& hole, const FaultNetwork& faults, std::size_t count,
                                     double spacing) {
  const auto at = [&](double depth) { return faults.restore(hole.trace.at(depth), count); };
  const auto [top, bottom] = range_of(hole);
  std::vector<DepthRange> found;
  double upper = top;
  for (int step = 1; step <= steps_down_a_hole;) {
    double lower = std::lerp(top, bottom, 1.0 * step / steps_down_a_hole);
    const FaultWalls walls = at(upper).walls;
    if (at(lower).walls == walls) {
      upper = lower;
      ++step;
      continue;
    }
    for (int halving = 0; halving < 30; ++halving) {
      const double middle = (upper + lower) / 2;
      (at(middle).walls == walls ? upper : lower) = middle;
    }
    const auto below = at(lower);
    std::size_t k = 0;
    while (k + 1 < count && below.walls[k] == walls[k]) ++k;
    const Fault& fault = faults.each[k];
    if (fault.independent || norm(below.place - at(upper).place) > 1e-4 * spacing) {
      const double squareness = std::abs(dot(hole.trace.direction(lower), fault.surface.frame().pole()));
      const double gap = fault_clearance(fault, hole.trace.at(lower), spacing) / std::max(squareness, 0.3);
      found.push_back({lower - gap, lower + gap});
    }
    upper = lower;
  }
  return found;
}

/// The part of a hole that has the samples of `whole`, and the log of `logged`. It may have no samples.
Drillhole piece_of(const Drillhole& hole, const DepthRange& whole, const DepthRange& logged,
                   const Samples& samples) {
  Drillhole piece{hole.number, hole.label(), hole.trace};
  for (const SampleDepth& each : hole.samples) {
    if (each.depth >= whole.from && each.depth < whole.to) piece.samples.push_back(each);
  }
  for (const RockInterval& each : hole.intervals) {
    const RockInterval part{std::max(each.from, logged.from), std::min(each.to, logged.to), each.rock};
    if (part.length() > 0) piece.intervals.push_back(part);
  }
  if (piece.intervals.empty() && !piece.samples.empty()) {
    const auto [sample, depth] = piece.samples[0];
    piece.intervals.push_back({depth, depth, samples.categories[sample]});
  }
  for (const Contact& each : hole.contacts) {
    if (each.depth > logged.from && each.depth < logged.to) piece.contacts.push_back(each);
  }
  return piece;
}

}  // namespace

Drillholes cut_at_faults(const Drillholes& drilling, const FaultNetwork& faults, std::size_t count) {
  const double spacing = hole_spacing(drilling);
  Drillholes cut = drilling;
  cut.holes.clear();
  std::vector<std::string>& names = cut.samples.hole_names;
  names.resize(std::max<std::size_t>(names.size(), drilling.holes.back().number + 1));
  for (const Drillhole& hole : drilling.holes) {
    names[hole.number] = hole.label();
    std::vector<DepthRange> gaps = crossings_of(hole, faults, count, spacing);
    gaps.push_back({Box::far, Box::far});
    DepthRange above{-Box::far, -Box::far};
    const std::size_t first = cut.holes.size();
    for (const DepthRange& below : gaps) {
      Drillhole piece = piece_of(hole, {(above.from + above.to) / 2, (below.from + below.to) / 2},
                                 {above.to, below.from}, drilling.samples);
      above = below;
      if (piece.samples.empty()) continue;
      if (cut.holes.size() > first) {
        piece.number = static_cast<int>(names.size());
        names.push_back(piece.name);
      }
      for (const SampleDepth& each : piece.samples) cut.hole_of[each.sample] = piece.number;
      for (Contact& each : piece.contacts) each.hole = piece.number;
      cut.holes.push_back(std::move(piece));
    }
  }
  std::ranges::sort(cut.holes, {}, &Drillhole::number);
  cut.samples.holes = cut.hole_of;
  return cut;
}

Drillholes restore_holes(const Drillholes& drilling, const FaultNetwork& faults, std::size_t count) {
  Drillholes restored = cut_at_faults(drilling, faults, count);
  const auto restore = [&](const Point& place) { return faults.restore(place, count).place; };
  for (Point& place : restored.samples.points) place = restore(place);
  for (Stroke& line : restored.lines) std::ranges::transform(line.points, line.points.begin(), restore);
  for (Drillhole& hole : restored.holes) {
    const double top = hole.intervals.front().from, bottom = hole.intervals.back().to;
    std::vector<double> depths;
    for (int step = 0; step <= steps_down_a_hole; ++step)
      depths.push_back(std::lerp(top, bottom, 1.0 * step / steps_down_a_hole));
    for (const RockInterval& each : hole.intervals) depths.push_back(each.to);
    std::ranges::sort(depths);
    const auto repeats = [](double a, double b) { return b - a < depth_tolerance; };
    depths.erase(std::unique(depths.begin(), depths.end(), repeats), depths.end());
    std::vector<Point> places(depths.size());
    std::ranges::transform(depths, places.begin(),
                           [&](double depth) { return restore(hole.trace.at(depth)); });
    hole.trace = Trace::through(depths, places);
    for (Contact& each : hole.contacts) {
      each.place = restore(each.place);
      each.direction = hole.trace.direction(each.depth);
    }
  }
  return restored;
}

}  // namespace isolith
