#include "base/findings.h"
#include "drillhole/drillholes.h"

namespace isolith {

void report_interval_faults(const Drillholes& drillholes, bool resolved, Progress& progress) {
  const Table& table = drillholes.table;
  Findings empty, duplicates, overlaps, gaps;
  for (const auto& hole : drillholes.holes) {
    const Interval* previous = nullptr;
    const Interval* deepest = nullptr;
    for (const auto& each : hole.intervals) {
      const auto add = [&](Findings& findings, const Interval& other, double from, double to) {
        findings.add("lines {} and {} ({}, {} to {})", table.line(std::min(other.row, each.row)),
                     table.line(std::max(other.row, each.row)), hole.name, from, to);
      };
      if (each.length() < depth_tolerance) {
        empty.add("line {} ({} at {})", table.line(each.row), hole.name, each.from);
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
  empty.warn(progress, table.source(), "intervals of no length", outcome("They are left out."));
  duplicates.warn(progress, table.source(), "duplicate intervals",
                  outcome("The first that has data is used."));
  overlaps.warn(progress, table.source(), "overlaps",
                outcome("Where both have data, the shorter interval holds."));
  gaps.warn(progress, table.source(), "gaps", "They are left unsampled.");
}

}  // namespace isolith
