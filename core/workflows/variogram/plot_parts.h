// What the plots of experimental variograms share.
#pragma once

#include <string>
#include <vector>

#include "report/plot.h"
#include "variogram/domain_variogram.h"

namespace isolith {

/// The title of the vertical axis.
[[nodiscard]] std::string measure_label(VariogramMeasure measure);

/// The model as the fit sees it, over the directions of the pairs at each distance. There must be a lag.
[[nodiscard]] Series model_curve(const Variogram& model, const std::vector<Lag>& lags, Colour colour);

}  // namespace isolith
