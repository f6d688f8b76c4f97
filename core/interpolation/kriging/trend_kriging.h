#pragma once

#include <span>

#include "base/progress.h"
#include "geometry/targets.h"
#include "interpolation/algebra/kriging_problem.h"
#include "search/trend_search.h"

namespace isolith {

class StructuralTrend;

/// krige_locally, with the search and the variogram turned to the trend at each target.
[[nodiscard]] Kriged krige_along_trend(std::span<const Point> points, const FieldTable& values,
                                       const Targets& targets, const TrendSearch& search,
                                       const StructuralTrend& trend, const KrigingProblem& problem,
                                       Progress& progress);

}  // namespace isolith
