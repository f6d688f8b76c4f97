#pragma once

#include <optional>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "data/samples.h"

namespace isolith::sequential {

[[nodiscard]] Parameters declustering_parameters(bool& decluster, std::optional<double>& cell);

/// The `given` weights, or those of cell declustering if either parameter asks for it. Throws ParameterError.
[[nodiscard]] std::vector<double> sample_weights(const Samples& samples, const std::vector<double>& given,
                                                 bool decluster, std::optional<double> cell,
                                                 Progress& progress);

}  // namespace isolith::sequential
