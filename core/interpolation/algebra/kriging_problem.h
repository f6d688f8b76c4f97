#pragma once

#include <optional>
#include <vector>

#include "base/field_table.h"
#include "interpolation/algebra/covariance.h"
#include "interpolation/algebra/drift.h"

namespace isolith {

/// What local and global kriging are both asked, beyond the samples and the targets.
struct KrigingProblem {
  Variogram model{};
  std::optional<double> mean{};         ///< set for simple kriging; otherwise it is ordinary
  std::vector<Point> support{Point{}};  ///< offsets from a target that stand for it: one for a point
  bool with_variance = true;
  Drift drift = Drift::constant;      ///< without a known mean
  double tolerance = 1e-5;            ///< global kriging only: as a share of each field's standard deviation
  std::vector<Drift> field_drifts{};  ///< global kriging only; see KrigingOptions
};

/// Kriging's answer. Targets that were not estimated hold no-data.
struct Kriged {
  FieldTable values;
  std::vector<double> variance;  ///< empty unless it was asked for
  /// The least variance that a sample had left given the others, as a share of the whole.
  /// Near 0, a system was singular.
  double min_pivot = 1;
};

/// A sample with less than this share of its variance left repeats the others, and gets no weight.
inline constexpr double pivot_floor = 1e-14;

}  // namespace isolith
