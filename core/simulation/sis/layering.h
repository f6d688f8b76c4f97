#pragma once

#include "simulation/sis/indicators.h"

namespace isolith::sis {

/// About how many times as far the classes persist horizontally as vertically: the distance between
/// neighbouring holes, over the depth at which samples in one hole differ as much as level ones in those two.
/// It is 1 where the holes show no such continuity, or there are none.
[[nodiscard]] double layering_ratio(const Samples& samples, const Indicators& indicators);

}  // namespace isolith::sis
