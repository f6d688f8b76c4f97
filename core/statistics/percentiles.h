#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"

namespace isolith {

/// The quantile at probability `p`, linear between the sorted values, as NumPy's. No-data for no values.
[[nodiscard]] double sorted_quantile(std::span<const double> sorted, double p);

/// How a figure varies over the realizations. P10 is the smallest.
struct Percentiles {
  double mean = no_data;
  double p10 = no_data;
  double p50 = no_data;
  double p90 = no_data;

  /// The same in another unit. `factor` is positive.
  [[nodiscard]] Percentiles times(double factor) const {
    return {mean * factor, p10 * factor, p50 * factor, p90 * factor};
  }
};

/// Leaves out no-data.
[[nodiscard]] Percentiles percentiles_of(std::vector<double> values);

/// At most `maximum` of the values, one from each of so many equal stretches, sorted and without no-data.
[[nodiscard]] std::vector<double> sorted_selection(std::span<const float> values,
                                                   std::size_t maximum = 20000);

/// The values that are not no-data, in rising order.
[[nodiscard]] std::vector<double> sorted_values(std::vector<double> values);

}  // namespace isolith
