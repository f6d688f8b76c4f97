#pragma once

#include <memory>

#include "base/progress.h"
#include "data/drillholes.h"
#include "geology/structure/geology.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// Makes sheets, or layers of a series, of the rocks whose kind is open, where that predicts the intercepts
/// of left-out holes better than bodies do. Then it sorts the intercepts of every rock that forms sheets.
/// Throws InputError.
void choose_strata(const std::shared_ptr<const Drillholes>& drilling, const Ground& ground, Geology& geology,
                   Progress& progress);

}  // namespace isolith
