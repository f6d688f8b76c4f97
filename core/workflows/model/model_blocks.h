// A model's results at its targets, for blocks.csv, tiles, exports and the plugins alike. They are views.
#pragma once

#include "data/block_model.h"
#include "geology/rock_model.h"
#include "uncertainty/ensemble.h"

namespace isolith {

/// The category, the families p and d, the flag extrapolated if there is one, and fault_block if there are
/// faults. Given `ground`, the model is of those targets whose flag is set.
[[nodiscard]] BlockModel rock_blocks(const RockModel& model, const std::vector<std::string>& rocks,
                                     Targets targets, std::vector<bool> ground = {});

/// If there are realizations: the entropy, the flag zone, and the grades' etype if there are any.
void add_ensemble(BlockModel& blocks, const Ensemble& ensemble);

}  // namespace isolith
