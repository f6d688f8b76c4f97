#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/drillholes.h"
#include "geology/structure/sheet_intercept.h"

namespace isolith {

/// Every logged interval of a rock, hole after hole, each given to a sheet or left as a stray. The sheets may
/// have up to three attitudes. `younger` has the rocks that cut them. A rock's only sheet has its name, and
/// several are numbered from the top down.
[[nodiscard]] std::vector<SheetIntercept> correlate(const Drillholes& drilling, int rock,
                                                    const std::vector<bool>& younger, Progress& progress);

/// Gives the intercepts the sheets that the user's rows do. One that has no row goes with the nearest
/// intercept that was correlated with it and has one. Returns the rows of this rock that match no intercept.
std::vector<SheetIntercept> follow_given(const Drillholes& drilling, std::span<const SheetIntercept> given,
                                         std::vector<SheetIntercept>& intercepts);

}  // namespace isolith
