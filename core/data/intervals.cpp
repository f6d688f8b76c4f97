#include "data/intervals.h"

#include <algorithm>
#include <cmath>
#include <queue>

#include "base/field_table.h"

namespace isolith {

std::vector<Interval> resolve_overlaps(std::vector<Interval> logged) {
  std::ranges::sort(logged, {}, &Interval::from);
  const auto yields = [](const Interval& a, const Interval& b) {
    const auto rank = [](const Interval& i) {
      return std::pair(std::round(i.length() / depth_tolerance), i.row);
    };
    return rank(a) > rank(b);
  };
  std::priority_queue<Interval, std::vector<Interval>, decltype(yields)> open(yields);
  std::vector<Interval> resolved;
  double depth = 0;
  for (auto next = logged.begin(); next != logged.end() || !open.empty();) {
    if (open.empty()) depth = next->from;
    for (; next != logged.end() && next->from <= depth; ++next) open.push(*next);
    const Interval holder = open.top();
    const double end = next == logged.end() ? holder.to : std::min(holder.to, next->from);
    if (!resolved.empty() && resolved.back().row == holder.row &&
        depth - resolved.back().to < depth_tolerance) {
      resolved.back().to = end;
    } else if (end - depth >= depth_tolerance) {
      resolved.push_back({depth, end, holder.row});
    }
    depth = std::max(depth, end);
    while (!open.empty() && open.top().to <= depth) open.pop();
  }
  return resolved;
}

std::vector<Interval> parts_between(std::span<const Interval> intervals, double from, double to) {
  // A rounding error must not bring in a neighbour, whose value could be the only one.
  const double slack = (to - from) * 1e-9;
  std::vector<Interval> parts;
  auto each = std::ranges::upper_bound(intervals, from + slack, {}, &Interval::to);
  for (; each != intervals.end() && each->from < to - slack; ++each)
    parts.push_back({std::max(from, each->from), std::min(to, each->to), each->row});
  return parts;
}

double mean_between(std::span<const Interval> intervals, std::span<const double> values, double from,
                    double to) {
  double mean = no_data;
  double weight = 0;
  for (const auto& part : parts_between(intervals, from, to)) {
    const double value = values[part.row];
    if (std::isnan(value)) continue;
    weight += part.length();
    // A running mean leaves equal values exactly as they were, and so keeps ties.
    mean = std::isnan(mean) ? value : mean + (value - mean) * part.length() / weight;
  }
  return mean;
}

}  // namespace isolith
