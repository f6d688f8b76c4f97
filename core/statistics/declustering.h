#pragma once

#include <span>
#include <vector>

#include "data/samples.h"

namespace isolith {

/// Cell declustering: weights that sum to 1, shared equally among the cubic cells that hold samples and
/// by length within a cell, averaged over eight origins.
[[nodiscard]] std::vector<double> declustering_weights(const Samples& samples, double cell);

/// About the spacing of the sparsest drilling: twice the mean distance from the samples' box to a sample.
[[nodiscard]] double choose_declustering_cell(std::span<const Point> points);

/// Each category's share of the weights.
[[nodiscard]] std::vector<double> category_proportions(const Samples& samples,
                                                       std::span<const double> weights);

}  // namespace isolith
