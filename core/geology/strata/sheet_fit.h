#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geology/strata/passes.h"
#include "geology/strata/sheet.h"

namespace isolith {

/// What a sheet is fitted among.
struct SheetSetting {
  std::span<const Drillhole* const> holes;
  const std::vector<bool>& younger;  ///< for each rock, whether it cuts the sheet
  std::span<const Sheet> earlier;    ///< better drilled sheets, which it may follow or end on
  double reach = 0;                  ///< beyond its intercepts
  Ground ground{};
};

/// The sheet that passes through the ends of its intercepts, and pinches out before the holes that cross it
/// barren. There must be a pass.
[[nodiscard]] Sheet fit_sheet(SheetPasses met, const SheetSetting& setting);

/// How far beyond its intercepts a sheet is taken to go on, from their spacing and extent.
[[nodiscard]] double usual_reach(const SheetPasses& met);

}  // namespace isolith
