#pragma once

#include <vector>

#include "base/progress.h"
#include "formats/drillholes/drillhole_input.h"
#include "planning/planned_hole.h"

namespace isolith {

/// The holes of a collar table that also has their azimuths, dips and lengths. Only `input.collar` is read.
/// Throws InputError.
[[nodiscard]] std::vector<PlannedHole> read_straight_holes(const DrillholeInput& input, Progress& progress);

}  // namespace isolith
