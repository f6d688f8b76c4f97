// The statistics of one value's composites, and the capping of its outliers. Weights are for declustering.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"

namespace isolith {

struct GradeStatistics {
  std::size_t count = 0, holes = 0;
  double minimum = no_data, maximum = no_data;
  double mean = no_data;  ///< weighted by length alone
  double declustered_mean = no_data, median = no_data;
  double variation = no_data;  ///< the standard deviation over the mean
};

[[nodiscard]] GradeStatistics grade_statistics(const Samples& samples, std::span<const double> weights);

/// The least value that, with those below it, has this share of the weight. There must be a value.
[[nodiscard]] double weighted_quantile(std::span<const double> values, std::span<const double> weights,
                                       double share);

struct CapEffect {
  std::size_t capped = 0;
  double metal_removed = 0;  ///< as a share
  double mean = no_data, variation = no_data;
};

[[nodiscard]] CapEffect effect_of_cap(std::span<const double> values, std::span<const double> weights,
                                      double cap);

/// A cap, if the highest grades leave the line that the upper quarter follows on a log-probability plot.
/// It is the grade that this line expects one composite to pass.
[[nodiscard]] std::optional<double> suggest_cap(std::span<const double> values);

}  // namespace isolith
