#include "data/drillholes.h"

#include <utility>

#include "base/field_table.h"
#include "data/hole_strings.h"
#include "data/intervals.h"

namespace isolith {
namespace {

void extend_log(std::vector<RockInterval>& log, const RockInterval& next) {
  if (!log.empty() && log.back().rock == next.rock && next.from - log.back().to < depth_tolerance) {
    log.back().to = next.to;
  } else {
    log.push_back(next);
  }
}

/// How far from one sample to the next its core reaches, as a share. No-data across a long gap in the log.
double meeting_share(const Samples& samples, const SampleDepth& upper, const SampleDepth& lower) {
  const double both = samples.length(upper.sample) + samples.length(lower.sample);
  const bool gap = !samples.lengths.empty() &&
                   norm(samples.points[lower.sample] - samples.points[upper.sample]) > 2 * both;
  return gap ? no_data : samples.length(upper.sample) / both;
}

Trace trace_through(const Samples& samples, std::span<const SampleDepth> down) {
  std::vector<double> depths;
  std::vector<Point> places;
  for (const SampleDepth& each : down) {
    if (!depths.empty() && each.depth <= depths.back()) continue;
    depths.push_back(each.depth);
    places.push_back(samples.points[each.sample]);
  }
  return Trace::through(depths, places);
}

std::vector<RockInterval> intervals_of(const Samples& samples, std::span<const SampleDepth> down) {
  // Without lengths, the first and the last sample reach as far out as they do in.
  const auto half = [&](std::size_t j) {
    if (!samples.lengths.empty()) return samples.lengths[down[j].sample] / 2;
    return down.size() < 2 ? 0 : std::abs(down[j == 0 ? 1 : j - 1].depth - down[j].depth) / 2;
  };
  std::vector<RockInterval> log;
  double from = down[0].depth - half(0);
  for (std::size_t j = 0; j < down.size(); ++j) {
    const bool last = j + 1 == down.size();
    const double share = last ? no_data : meeting_share(samples, down[j], down[j + 1]);
    const double to =
        std::isnan(share) ? down[j].depth + half(j) : std::lerp(down[j].depth, down[j + 1].depth, share);
    extend_log(log, {from, to, samples.categories[down[j].sample]});
    from = std::isnan(share) && !last ? down[j + 1].depth - half(j + 1) : to;
  }
  return log;
}

void find_contacts(const Samples& samples, bool surveyed, Drillhole& hole) {
  for (std::size_t j = 1; j < hole.samples.size(); ++j) {
    const SampleDepth &upper = hole.samples[j - 1], &lower = hole.samples[j];
    const int above = samples.categories[upper.sample], below = samples.categories[lower.sample];
    const double share = above == below ? no_data : meeting_share(samples, upper, lower);
    if (std::isnan(share)) continue;
    double depth = std::lerp(upper.depth, lower.depth, share);
    const auto logged =
        std::ranges::lower_bound(hole.intervals, depth - depth_tolerance, {}, &RockInterval::to);
    if (logged != hole.intervals.end() && logged->to < depth + depth_tolerance) depth = logged->to;
    const Point step = samples.points[lower.sample] - samples.points[upper.sample];
    const Point place = surveyed ? hole.trace.at(depth) : samples.points[upper.sample] + step * share;
    hole.contacts.push_back({place, depth, hole.trace.direction(depth), above, below, hole.number, step});
  }
}

/// The samples that are `kept`, in the holes that still have any.
Drillholes with_samples(const Drillholes& all, const std::vector<bool>& kept) {
  Drillholes some;
  std::vector<std::size_t> rows, new_row(kept.size());
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (!kept[i]) continue;
    new_row[i] = rows.size();
    rows.push_back(i);
    some.hole_of.push_back(all.hole_of[i]);
    some.drawn.push_back(all.drawn[i]);
  }
  some.samples = all.samples.subset(rows);
  some.lines = all.lines;
  const auto is_dropped = [&](const SampleDepth& each) { return !kept[each.sample]; };
  for (const Drillhole& hole : all.holes) {
    if (std::ranges::all_of(hole.samples, is_dropped)) continue;
    std::vector<SampleDepth>& down = some.holes.emplace_back(hole).samples;
    std::erase_if(down, is_dropped);
    for (SampleDepth& each : down) each.sample = new_row[each.sample];
  }
  return some;
}

}  // namespace

HoleEnd Drillhole::top() const {
  return {trace.at(intervals.front().from), intervals.front().from, intervals.front().rock};
}

HoleEnd Drillhole::bottom() const {
  return {trace.at(intervals.back().to), intervals.back().to, intervals.back().rock};
}

Drillholes::Drillholes(Samples points, std::vector<Drillhole> logs)
    : samples(std::move(points)), hole_of(holes_or_strings(samples)), drawn(samples.size()) {
  std::ranges::sort(logs, {}, &Drillhole::number);
  for (std::vector<SampleDepth>& down : samples_down_holes(samples, hole_of)) {
    const int number = hole_of[down[0].sample];
    const auto log = std::ranges::lower_bound(logs, number, {}, &Drillhole::number);
    const bool surveyed = log != logs.end() && log->number == number && !samples.depths.empty();
    Drillhole hole{number};
    if (!samples.holes.empty() && number < std::ssize(samples.hole_names))
      hole.name = samples.hole_names[number];
    hole.trace = surveyed ? std::move(log->trace) : trace_through(samples, down);
    if (surveyed) hole.intervals = std::move(log->intervals);
    hole.samples = std::move(down);
    if (!samples.categories.empty()) {
      if (hole.intervals.empty()) hole.intervals = intervals_of(samples, hole.samples);
      find_contacts(samples, surveyed, hole);
    }
    holes.push_back(std::move(hole));
  }
}

Drillholes Drillholes::without(const std::function<bool(const Drillhole&)>& left_out) const {
  std::vector<bool> kept(samples.size());
  for (const Drillhole& hole : holes) {
    if (left_out(hole)) continue;
    for (const SampleDepth& each : hole.samples) kept[each.sample] = true;
  }
  Drillholes rest = with_samples(*this, kept);
  // Holes are dealt to folds by number, and strings have only their order.
  for (std::size_t h = 0; samples.holes.empty() && h < rest.holes.size(); ++h) {
    Drillhole& hole = rest.holes[h];
    hole.number = static_cast<int>(h);
    for (const SampleDepth& each : hole.samples) rest.hole_of[each.sample] = hole.number;
    for (Contact& contact : hole.contacts) contact.hole = hole.number;
  }
  return rest;
}

Drillholes Drillholes::regrouped(std::span<const int> rocks, std::vector<std::string> names) const {
  std::vector<bool> kept(samples.size());
  for (std::size_t i = 0; i < kept.size(); ++i) kept[i] = rocks[samples.categories[i]] != no_category;
  Drillholes some = with_samples(*this, kept);
  some.samples.category_names = std::move(names);
  for (int& rock : some.samples.categories) rock = rocks[rock];
  for (Drillhole& hole : some.holes) {
    for (const RockInterval& each : std::exchange(hole.intervals, {})) {
      if (rocks[each.rock] != no_category) extend_log(hole.intervals, {each.from, each.to, rocks[each.rock]});
    }
    for (Contact each : std::exchange(hole.contacts, {})) {
      each.above = rocks[each.above];
      each.below = rocks[each.below];
      if (each.above != each.below && each.above != no_category && each.below != no_category)
        hole.contacts.push_back(each);
    }
  }
  return some;
}

std::vector<Contact> Drillholes::contacts() const {
  std::vector<Contact> all;
  for (const Drillhole& hole : holes) all.insert(all.end(), hole.contacts.begin(), hole.contacts.end());
  return all;
}

}  // namespace isolith
