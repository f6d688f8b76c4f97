#pragma once

#include <span>
#include <vector>

#include "geology/strata/passes.h"
#include "geology/strata/sheet.h"

namespace isolith {

/// What the holes that did not meet a sheet say of it, in its frame.
struct BarrenHoles {
  std::vector<PlaneDatum> crossings{};  ///< places on its middle surface where it has no thickness
  std::vector<PlaneDatum> bounds{};  ///< on that surface, from holes that may just have stopped short of it
};

/// A hole says nothing where it crosses in a rock that is `younger`, or in the sheet's own.
[[nodiscard]] BarrenHoles barren_holes(const Sheet& sheet, const SheetPasses& met,
                                       std::span<const Drillhole* const> holes,
                                       const std::vector<bool>& younger, double spacing);

}  // namespace isolith
