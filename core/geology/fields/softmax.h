#pragma once

#include <optional>
#include <span>

#include "base/field_table.h"
#include "base/parameter.h"

namespace isolith {

struct SoftmaxOptions {
  std::optional<double> omega{};  ///< unset: fitted on left-out holes, which needs the samples
};

[[nodiscard]] Parameters parameters_of(SoftmaxOptions& options);

/// Each category's probability, in proportion to exp(-distance / omega). No-data where a distance is.
[[nodiscard]] FieldTable softmax(const FieldTable& distances, double omega);

/// The weighted mean of the squared errors of the probabilities, summed over the categories: 0 to 2.
/// Rows without data do not count. Without weights, all rows weigh the same.
[[nodiscard]] double brier_score(const FieldTable& probabilities, std::span<const int> truth,
                                 std::span<const double> weights);

/// The omega, to three digits, with the lowest Brier score on distances estimated without their own samples.
/// Empty when no row has data.
[[nodiscard]] std::optional<double> fit_omega(const FieldTable& left_out, std::span<const int> truth,
                                              std::span<const double> weights);

}  // namespace isolith
