#pragma once

#include "report/canvas.h"
#include "simulation/plurigaussian/plurigaussian.h"

namespace isolith {

/// The rule as a square in which each rock has the area of its proportion, as in a lithotype
/// diagram. The first cut runs across, the cuts inside it upward, and so on in turn.
[[nodiscard]] Canvas draw_rule(const PlurigaussianModel& model);

}  // namespace isolith
