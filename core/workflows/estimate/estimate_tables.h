// How an estimate was made, and how it checks out.
#pragma once

#include "estimation/resource_estimate.h"
#include "workflows/resources/figure_table.h"

namespace isolith {

/// Each domain's coordinates, boundaries and density.
[[nodiscard]] FigureTable domain_table(const ResourceEstimator& estimator, const ResourceEstimate& estimate);
[[nodiscard]] FigureTable variogram_table(const ResourceEstimator& estimator);
/// A row for each value of each domain.
[[nodiscard]] FigureTable search_table(const ResourceEstimator& estimator);
[[nodiscard]] FigureTable cross_validation_table(const ResourceEstimator& estimator,
                                                 const ResourceEstimate& estimate);
[[nodiscard]] FigureTable search_comparison(const ResourceEstimator& estimator,
                                            const ResourceEstimate& estimate);

}  // namespace isolith
