#pragma once

#include "planning/planned_hole.h"
#include "planning/rock_cloud.h"

namespace isolith {

/// The drilling with further holes, each of which has logged these rocks in equal steps.
[[nodiscard]] Drillholes with_holes(Drillholes drilling, std::span<const PlannedHole> holes,
                                    std::span<const std::vector<int>> logs);

/// The standard deviation of the rock's volume that is to be expected after the holes. They are drilled
/// through a few realizations, and each time the model is fitted again and its errors are measured again. The
/// prospect must have a model.
[[nodiscard]] double deviation_after_drilling(const Prospect& prospect, const PlaceCloud& cloud,
                                              std::span<const PlannedHole> holes, std::uint64_t seed,
                                              Progress& progress);

}  // namespace isolith
