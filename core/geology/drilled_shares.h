#pragma once

#include <vector>

#include "geology/geological_model.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// Each rock's share of the declustered logs, and of the model between the holes. The second is counted at
/// points beside the core, out to half way to the next hole, so it does not depend on the blocks or on what
/// lies beyond the drilling.
struct DrilledShares {
  std::vector<double> logged, modelled;
  std::size_t points = 0;
};

/// Empty with fewer than two holes. `ground` may be empty.
[[nodiscard]] DrilledShares drilled_shares(const GeologicalModel& model, const Ground& ground,
                                           Progress& progress);

/// Warns of each rock that has far less or far more of the drilled volume than of the logs.
void warn_of_lost_rocks(const GeologicalModel& model, const Ground& ground, Progress& progress);

}  // namespace isolith
