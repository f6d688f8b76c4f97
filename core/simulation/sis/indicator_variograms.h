#pragma once

#include <vector>

#include "base/progress.h"
#include "simulation/sis/indicators.h"

namespace isolith::sis {

/// The indicator whose proportion is nearest one half.
[[nodiscard]] std::size_t median_indicator(const Indicators& indicators);

/// Each indicator's variogram, as given or fitted. One that too few samples show takes that of the median
/// indicator, or for thresholds of the next towards it. Throws ParameterError.
[[nodiscard]] std::vector<Variogram> indicator_variograms(const Samples& samples,
                                                          const Indicators& indicators,
                                                          const SisOptions& options, Progress& progress);

}  // namespace isolith::sis
