#pragma once

#include <span>

#include "base/progress.h"
#include "geometry/targets.h"
#include "interpolation/algebra/kriging_problem.h"
#include "search/neighbour_search.h"

namespace isolith {

/// Kriging from each target's own neighbours, with one system in each SIMD lane. The fields share
/// their weights, and targets with the same neighbours share a factorization.
/// Advances `progress` by one for each target.
[[nodiscard]] Kriged krige_locally(std::span<const Point> points, const FieldTable& values,
                                   const Targets& targets, const NeighbourSearch& search,
                                   const KrigingProblem& problem, Progress& progress);

}  // namespace isolith
