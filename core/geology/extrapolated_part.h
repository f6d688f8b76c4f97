// How much of a volume is farther from the samples than the drilling can vouch for.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "data/drillholes.h"
#include "geology/fields/extrapolation.h"

namespace isolith {

class GeologicalModel;

[[nodiscard]] Parameter extrapolation_parameter(std::optional<double>& distance);

/// The distance that an automatic model takes from the holes' spacing. The samples must have categories.
[[nodiscard]] double usual_extrapolation_distance(const Drillholes& drilling);
/// The one that its geology states, or else the usual one.
[[nodiscard]] double extrapolation_distance_of(const GeologicalModel& model);

/// How many of each category's targets have a flag of 1. It is empty if the flags are.
template <class Index>
[[nodiscard]] std::vector<std::size_t> count_extrapolated(std::span<const Index> categories,
                                                          std::span<const int> flags,
                                                          std::size_t category_count) {
  std::vector<std::size_t> counts(flags.empty() ? 0 : category_count);
  for (std::size_t i = 0; i < categories.size() && !flags.empty(); ++i) {
    if (categories[i] >= 0 && flags[i] == 1) ++counts[categories[i]];
  }
  return counts;
}

/// For a table's column "extrapolated": a percentage, or a dash where there is no whole.
[[nodiscard]] std::string extrapolated_text(double part, double whole);

}  // namespace isolith
