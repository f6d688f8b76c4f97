#pragma once

#include <span>
#include <vector>

#include "geometry/tiles.h"
#include "interpolation/algebra/kriging_problem.h"
#include "search/neighbour_search.h"

namespace isolith {

/// What every tile of one local kriging reads.
struct LocalData {
  const KrigingProblem& problem;
  const FieldTable& values;
  Covariance covariance;
  double target_variance;
  Point origin;
  std::vector<Point> points;  ///< relative to the origin
};

/// Places of a tile that have the same neighbours.
using SharedSystem = std::span<const std::uint32_t>;

/// Writes the estimates of a tile's targets into `result`, and gives the least pivot.
/// The systems come in order of falling size, so that the lanes of a batch finish together.
[[nodiscard]] double solve_tile(const LocalData& data, const Tile& tile, const Neighbours& neighbours,
                                std::span<const SharedSystem> systems, Kriged& result);

}  // namespace isolith
