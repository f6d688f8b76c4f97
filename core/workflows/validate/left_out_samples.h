#pragma once

#include "data/block_model.h"
#include "geology/validation.h"

namespace isolith {

/// Views of each sample's hole, length, fold, logged and modelled rock, and the family p.
[[nodiscard]] BlockModel left_out_samples(const Samples& samples, const Validation& validation);

}  // namespace isolith
