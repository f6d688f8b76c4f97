#pragma once

#include <vector>

#include "interpolation/kriging/krige.h"

namespace isolith {

/// A signed distance at each target, negative inside, for any value of its mean. Simple kriging is linear
/// in the mean, so one run gives them all. No-data where the search found too little.
struct VolumeFunction {
  double mean = 0;
  std::vector<double> estimates{};  ///< for that mean
  /// The change in each estimate for a unit change in the mean. Never negative, so bodies are nested.
  std::vector<double> slopes{};
  double regularisation = 0;  ///< the nugget that was added to a singular variogram

  [[nodiscard]] double at(std::size_t target, double other_mean) const {
    return estimates[target] + (other_mean - mean) * slopes[target];
  }
};

/// Simple kriging of the samples' values about `mean`. A slope is the weight of the mean, held between
/// 0 and 1: where the samples' weights sum above 1, a higher mean would otherwise enlarge the body.
[[nodiscard]] VolumeFunction krige_volume_function(const Samples& coded, double mean, const Targets& targets,
                                                   InterpolationOptions options, Progress& progress);

/// The function shifted so that its average over the targets is whichever mean it is given. The shift
/// fades to nothing at the samples, from the targets' median distance to one.
[[nodiscard]] VolumeFunction corrected_to_mean(VolumeFunction function, const Samples& samples,
                                               const Targets& targets);

}  // namespace isolith
