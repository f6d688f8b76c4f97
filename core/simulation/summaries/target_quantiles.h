#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "base/field_table.h"
#include "base/progress.h"

namespace isolith {

/// Realizations that are kept somewhere else, such as in a file or in a host's properties.
struct StoredRealizations {
  std::size_t realizations = 0;
  std::size_t targets = 0;
  /// Fills `values` from one realization, starting at a target. It is called on the caller's thread.
  std::function<void(std::size_t realization, std::size_t first, std::span<float> values)> read;
};

/// Exact quantiles of the realizations, as sorted_quantile() defines them: a row for each target and a
/// column for each probability. No-data is left out. About `max_values` values are held at once.
[[nodiscard]] FieldTable target_quantiles(const StoredRealizations& stored,
                                          std::span<const double> probabilities, Progress& progress,
                                          std::size_t max_values = std::size_t{1} << 22U);

}  // namespace isolith
