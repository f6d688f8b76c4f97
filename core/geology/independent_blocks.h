#pragma once

#include <functional>

#include "geology/geological_model.h"

namespace isolith {

using BlockFitter = std::function<GeologicalModel(const Drillholes&, const Geology&, Progress&)>;

/// The model with the rocks that its independent faults displace fitted again in each of their blocks, to
/// that block's logs alone. A block that has too few keeps the model as it is, as do the left-out scores.
[[nodiscard]] GeologicalModel with_independent_blocks(GeologicalModel model, const BlockFitter& fit_block,
                                                      Progress& progress);

}  // namespace isolith
