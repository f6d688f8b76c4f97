#pragma once

#include <span>
#include <vector>

#include "base/progress.h"
#include "simulation/sis/sis_options.h"

namespace isolith::sis {

/// The distinct deciles below the largest value. Throws InputError if there is none.
[[nodiscard]] std::vector<double> decile_thresholds(const WeightedValues& samples);

/// The distribution of values within each class between thresholds, and in the tails beyond them.
class ClassValues {
 public:
  /// Throws InputError.
  ClassValues(const WeightedValues& samples, std::span<const double> thresholds,
              const ThresholdOptions& options);

  /// The value at the same quantile of a class as a standard normal `score`.
  [[nodiscard]] float value(std::size_t in_class, float score) const;

 private:
  std::vector<NormalScores> within_;
  std::vector<bool> is_tail_;
};

}  // namespace isolith::sis
