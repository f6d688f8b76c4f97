#pragma once

#include "geology/fields/distance_fields.h"
#include "geology/inference/choice.h"

namespace isolith {

/// A recipe's distances at the targets: its members kriged and summed, bodies closed, and older rocks cut
/// by younger ones. Every sample must have a hole. The tolerance is global kriging's.
[[nodiscard]] DistanceFields blended_fields(const Samples& samples, const Recipe& recipe,
                                            const Targets& targets, double tolerance, Progress& progress);

}  // namespace isolith
