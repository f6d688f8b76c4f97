#pragma once

#include <optional>
#include <vector>

#include "base/parameter.h"

namespace isolith {

/// What to work out from realizations of a value, besides the E-type and the variance.
struct SummaryOptions {
  std::vector<double> quantiles{};  ///< probabilities, from 0 to 1
  std::vector<double> cutoffs{};
  std::optional<double> density{};  ///< without it there are volumes and no tonnes
};

[[nodiscard]] Parameters parameters_of(SummaryOptions& options);

}  // namespace isolith
