#pragma once

#include <span>
#include <vector>

#include "geometry/tiles.h"
#include "interpolation/algebra/kriging_problem.h"
#include "search/neighbour_search.h"

namespace isolith {

class StructuralTrend;

/// What every tile of one local kriging reads.
struct LocalData {
  LocalData(std::span<const Point> places, const FieldTable& fields, const KrigingProblem& asked,
            const StructuralTrend* trend = nullptr);

  const KrigingProblem& problem;
  const FieldTable& values;
  Covariance covariance;
  double target_variance;  ///< without a trend
  Point origin;
  std::vector<Point> points;  ///< relative to the origin
};

/// What lies behind the estimates at a tile's places.
struct TileWeights {
  std::vector<double> weights;  ///< laid out as the neighbours' indices are
  std::vector<double> slopes;   ///< of regression
  std::vector<double> block_variances;
};

/// Writes the estimates of a tile's targets into `result`, and gives the least pivot. `turned` is empty, or
/// has each structure's metric for one place after another. `weights` is filled if it is given.
[[nodiscard]] double solve_tile(const LocalData& data, const Tile& tile, const Neighbours& neighbours,
                                Kriged& result, std::span<const Metric> turned = {},
                                TileWeights* weights = nullptr);

/// Places of a tile that have the same neighbours.
using SharedSystem = std::span<const std::uint32_t>;

/// Groups the places that have neighbours, or leaves each `alone`. The groups are views of `order`, and come
/// in order of falling size, so that the lanes of a batch finish together.
[[nodiscard]] std::vector<SharedSystem> shared_systems(const Neighbours& neighbours, bool alone,
                                                       std::vector<std::uint32_t>& order);

}  // namespace isolith
