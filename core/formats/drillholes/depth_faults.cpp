#include "formats/drillholes/depth_faults.h"

#include <algorithm>

namespace isolith {

void report_unlikely_depths(const HoleTables& drillholes, const Problems& problems) {
  // A digit too many is a factor of 10, also in a hole that is half as deep as the others.
  constexpr double factor = 4;
  if (drillholes.holes.size() < 3) return;
  std::vector<double> ends(drillholes.holes.size());
  std::ranges::transform(drillholes.holes, ends.begin(), [](const LoggedHole& hole) {
    return std::ranges::max(hole.intervals, {}, &Interval::to).to;
  });
  std::ranges::sort(ends);
  const double usual = ends[(ends.size() - 1) * 3 / 4];
  const Table& table = drillholes.table;
  Doubts deep(problems);
  for (const LoggedHole& hole : drillholes.holes) {
    const auto& log = hole.intervals;
    for (std::size_t i = 0; i < log.size(); ++i) {
      if (log[i].to <= factor * std::max(usual, i == 0 ? 0 : log[i - 1].to)) continue;
      // A log that goes on from there confirms the depth, as below an unsampled pre-collar.
      if (i + 1 < log.size() && log[i + 1].from > log[i].to / 2) continue;
      deep.add(table.line(log[i].row), "line {} ({}, {} to {})", table.line(log[i].row), hole.name,
               log[i].from, log[i].to);
    }
  }
  deep.warn(
      table.source(), "intervals far deeper than the other holes",
      fmt::format("They are used as they are; most holes end within {}.",
                  with_symbol(fmt::format("{:g}", usual), DepositUnits{drillholes.unit}.length_symbol())));
}

}  // namespace isolith
