#include <algorithm>
#include <cmath>

#include "formats/drillholes/hole_tables.h"

namespace isolith {

void report_interval_faults(const HoleTables& drillholes, bool resolved, const Problems& problems) {
  for (const auto& part : drillholes.parts) report_interval_faults(*part, true, problems);
  if (!drillholes.parts.empty()) return;
  const Table& table = drillholes.table;
  Doubts empty(problems), duplicates(problems), overlaps(problems), gaps(problems);
  for (const auto& hole : drillholes.holes) {
    const Interval* previous = nullptr;
    const Interval* deepest = nullptr;
    for (const auto& each : hole.intervals) {
      const auto add = [&](Doubts& doubts, const Interval& other, double from, double to) {
        doubts.add(table.line(each.row), "lines {} and {} ({}, {} to {})",
                   table.line(std::min(other.row, each.row)), table.line(std::max(other.row, each.row)),
                   hole.name, from, to);
      };
      if (each.length() < depth_tolerance) {
        empty.add(table.line(each.row), "line {} ({} at {})", table.line(each.row), hole.name, each.from);
        continue;
      }
      if (previous == nullptr) {
        deepest = &each;
      } else if (each.from - previous->from < depth_tolerance &&
                 std::abs(each.to - previous->to) < depth_tolerance) {
        add(duplicates, *previous, each.from, each.to);
      } else if (deepest->to - each.from >= depth_tolerance) {
        add(overlaps, *deepest, each.from, std::min(each.to, deepest->to));
      } else if (each.from - deepest->to >= depth_tolerance) {
        add(gaps, *deepest, deepest->to, each.from);
      }
      previous = &each;
      if (each.to > deepest->to) deepest = &each;
    }
  }
  const auto outcome = [&](const char* text) { return resolved ? text : "They are kept as logged."; };
  empty.warn(table.source(), "intervals of no length", outcome("They are left out."));
  duplicates.warn(table.source(), "duplicate intervals", outcome("The first that has data is used."));
  overlaps.warn(table.source(), "overlaps", outcome("Where both have data, the shorter interval holds."));
  gaps.warn(table.source(), "gaps", "They are left unsampled.");
}

}  // namespace isolith
