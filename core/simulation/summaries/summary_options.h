#pragma once

#include <optional>
#include <vector>

#include "base/parameter.h"
#include "data/units.h"

namespace isolith {

/// What to work out from realizations of a value, besides the E-type and the variance.
struct SummaryOptions {
  std::vector<double> quantiles{};  ///< probabilities, from 0 to 1
  std::vector<double> cutoffs{};
  std::optional<double> density{};  ///< without it there are volumes and no tonnes
  DepositUnits units{};             ///< those that the samples do not state, or that override theirs
};

[[nodiscard]] Parameters parameters_of(SummaryOptions& options);

/// For realizations of categories: throws ParameterError if there are quantiles or cut-offs.
void require_no_value_options(const SummaryOptions& options);

/// The same, with each quantile and cut-off once.
[[nodiscard]] SummaryOptions without_repeats(SummaryOptions options);

/// The names of the results at each target: etype, variance, p_above_CUTOFF for each cut-off, and q_P for
/// each quantile.
[[nodiscard]] std::vector<std::string> summary_names(const SummaryOptions& options);

}  // namespace isolith
