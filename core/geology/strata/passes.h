#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "data/drillholes.h"
#include "geology/structure/sheet_intercept.h"

// What the holes say of a sheet.

namespace isolith {

/// The holes that were drilled and have a log, without the lines that were drawn.
[[nodiscard]] std::vector<const Drillhole*> logged_holes(const Drillholes& drilling);

/// A log, with a rock's intervals joined across lost core that is shorter than they are.
[[nodiscard]] std::vector<RockInterval> intercepts_in(std::span<const RockInterval> intervals);

/// The depths between which a hole could have met a rock that those of `younger` cut. Empty if it never
/// could.
[[nodiscard]] std::optional<std::pair<double, double>> open_depths(const Drillhole& hole,
                                                                   const std::vector<bool>& younger);

/// One passage of a hole through a sheet.
struct Pass {
  int hole = -1;  ///< its Drillhole::number; -1 for a point that was drawn
  std::array<Point, 2> ends{};
  /// Whether each end is on a wall. Otherwise the log stops there, or a younger rock cuts the sheet.
  std::array<bool, 2> on_wall{};
  double waste = 0;  ///< the length of other rocks between its ends

  [[nodiscard]] Point middle() const { return ends[0] + (ends[1] - ends[0]) * 0.5; }
  [[nodiscard]] Point direction() const;
};

struct SheetPasses {
  std::string name;
  int rock = 0;
  std::vector<Pass> passes{};  ///< hole after hole, from the top down
};

/// The sheets among a rock's intercepts, in the order in which they first appear. What was drawn of the rock
/// goes to the nearest.
[[nodiscard]] std::vector<SheetPasses> passes_of(const Drillholes& drilling, int rock,
                                                 std::span<const SheetIntercept> intercepts,
                                                 const std::vector<bool>& younger);

}  // namespace isolith
