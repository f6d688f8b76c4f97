#pragma once

#include "data/block_model.h"
#include "geology/series_model.h"

namespace isolith {

/// Views of the model: the category, the potential, and its variance if there is one.
[[nodiscard]] BlockModel series_blocks(const SeriesModel& model, Targets targets);

}  // namespace isolith
