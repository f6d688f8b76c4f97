#pragma once

#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/plurigaussian/plurigaussian_options.h"

namespace isolith {

/// The proportions from which the thresholds come. A table has a row for each place, or one for all.
struct RockProportions {
  FieldTable at_targets{};
  FieldTable at_samples{};        ///< in which each sample's own rock has some share
  std::vector<double> overall{};  ///< the mean over the targets
  std::vector<double> weights{};  ///< of the samples
};

/// Fills in what `options` leaves open of the trend. Throws InputError.
[[nodiscard]] RockProportions rock_proportions(const PlurigaussianData& data, const Targets& targets,
                                               PlurigaussianOptions& options, Progress& progress);

}  // namespace isolith
