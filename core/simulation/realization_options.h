#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "base/parameter.h"

namespace isolith {

/// Which realizations to make. Each is fixed by the seed and its number, whatever else is in the run.
struct RealizationOptions {
  int realizations = 1;
  int first_realization = 0;
  std::uint64_t seed = 1;

  /// One past the number of the last realization.
  [[nodiscard]] int end() const { return first_realization + realizations; }
  friend bool operator==(const RealizationOptions&, const RealizationOptions&) = default;
};

[[nodiscard]] Parameters parameters_of(RealizationOptions& options);

/// An index into a list of categories, negative for none.
using CategoryIndex = std::int16_t;

/// Takes a realization's number and one value for each target, NaN for no-data. An engine calls it in
/// order of number, on the thread that called the engine. The span lasts only for the call.
using ValueSink = std::function<void(int number, std::span<const float> values)>;
/// Likewise for categories.
using CategorySink = std::function<void(int number, std::span<const CategoryIndex> categories)>;

}  // namespace isolith
