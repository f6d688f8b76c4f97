#pragma once

#include "geology/geological_model.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// Warns of each rock that has far less or far more of the drilled volume than of the logs. `ground` may be
/// empty.
void warn_of_lost_rocks(const GeologicalModel& model, const Ground& ground, Progress& progress);

}  // namespace isolith
