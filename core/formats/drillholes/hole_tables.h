#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/intervals.h"
#include "data/trace.h"
#include "formats/drillholes/drillhole_input.h"
#include "formats/tables/table.h"

namespace isolith {

struct LoggedHole {
  std::string name;
  Trace trace;
  std::vector<Interval> intervals;  ///< as logged, in order of depth: they may overlap

  /// The intervals of the rows that are `known`, with their overlaps resolved.
  [[nodiscard]] std::vector<Interval> resolved(const std::function<bool(std::size_t row)>& known) const;
};

/// The holes that have intervals, in order of name, and the table whose rows describe those.
struct HoleTables {
  std::vector<LoggedHole> holes;
  Table table;
  std::array<std::size_t, 3> place_columns{};  ///< of the hole, from and to
  LengthUnit unit = LengthUnit::automatic;     ///< of coordinates and depths
  std::vector<std::shared_ptr<const HoleTables>>
      parts{};  ///< the logs that were merged into it, without traces
};

/// Reads and desurveys the holes. Throws InputError.
[[nodiscard]] HoleTables read_hole_tables(const DrillholeInput& given, const Problems& problems);

/// Warns of gaps, overlaps, duplicates and intervals of no length, with their lines, and of what becomes
/// of them: they are `resolved` as resolve_overlaps does, or left as they are.
void report_interval_faults(const HoleTables& drillholes, bool resolved, const Problems& problems);

}  // namespace isolith
