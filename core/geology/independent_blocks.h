#pragma once

#include "geology/geological_model.h"
#include "geology/structure/geological_control.h"

namespace isolith {

/// The model with the rocks that its independent faults displace fitted again in each of their blocks, to
/// that block's logs alone. A block that has too few keeps the model as it is, as do the left-out scores.
/// `control` has every fault's picks as places.
[[nodiscard]] GeologicalModel with_independent_blocks(GeologicalModel model, const GeologicalControl& control,
                                                      const Targets& region, Progress& progress);

}  // namespace isolith
