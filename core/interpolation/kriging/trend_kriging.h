#pragma once

#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/tiles.h"
#include "interpolation/algebra/kriging_problem.h"
#include "search/neighbour_search.h"
#include "search/trend_search.h"

namespace isolith {

class StructuralTrend;

/// A tile's neighbours, and the metrics that a trend gives its places.
struct TurnedTile {
  Neighbours neighbours{};
  std::vector<Metric> searches{};    ///< for each place
  std::vector<Metric> structures{};  ///< of the variogram, for one place after another
};

/// `left_out` is empty, or has for each place a hole whose samples it may not use.
[[nodiscard]] TurnedTile turn_tile(const Tile& tile, const TrendSearch& search, const StructuralTrend& trend,
                                   const Variogram& model, std::span<const int> left_out = {});

/// krige_locally, with the search and the variogram turned to the trend at each target.
[[nodiscard]] Kriged krige_along_trend(std::span<const Point> points, const FieldTable& values,
                                       const Targets& targets, const TrendSearch& search,
                                       const StructuralTrend& trend, const KrigingProblem& problem,
                                       Progress& progress);

}  // namespace isolith
