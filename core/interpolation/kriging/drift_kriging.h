#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "interpolation/algebra/kriging_problem.h"
#include "search/neighbour_search.h"

namespace isolith {

/// The terms of an unknown mean, beyond the constant.
struct DriftTerms {
  std::vector<std::array<int, 3>> powers{};  ///< of x, y and z in each monomial
  FieldTable at_samples{};                   ///< a column for each external drift
  FieldTable at_targets{};                   ///< likewise; a target that lacks one is not estimated
};

/// The columns that krige_with_drift gives.
enum class KrigingDetail {
  estimate,
  variance,
  samples,
  mean_distance,
  sum_of_weights,
  sum_of_positive_weights,
  multiplier,  ///< Lagrange's, of the constant, in covariances
  count
};

/// Local kriging with any terms for the mean, and with what its weights were like. It solves one system at a
/// time, so krige_locally is quicker wherever that will do. `problem.drift` is not read, and a known mean
/// leaves out the terms. A target is no-data where its system is singular or its search finds too little.
/// Advances `progress` by one for each target.
[[nodiscard]] FieldTable krige_with_drift(std::span<const Point> points, std::span<const double> values,
                                          const Targets& targets, const NeighbourSearch& search,
                                          const KrigingProblem& problem, const DriftTerms& drift,
                                          Progress& progress);

}  // namespace isolith
