#pragma once

#include "report/canvas.h"
#include "uncertainty/ensemble.h"

namespace isolith {

/// The distribution of the volume of each of the largest categories, by each method that was run.
[[nodiscard]] Canvas draw_volume_spread(const Ensemble& ensemble);

/// Misclassification against C, with the C that was chosen.
[[nodiscard]] Canvas draw_misclassification(const Jackknife& jackknife, double chosen);

}  // namespace isolith
