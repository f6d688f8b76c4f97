#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "geology/correlation/prognosis.h"

namespace isolith {

/// Stands for an intercept that is in none of the expected sheets.
inline constexpr int unmatched = -1;

struct HoleMatch {
  std::vector<int> sheets{};  ///< for each intercept
  double log_likelihood = 0;
};

/// The likeliest way to give a hole's intercepts to the expected sheets, one to each and in their order, from
/// their heights and thicknesses. `new_density` is how many other intercepts there are for each unit of
/// height. `barred` is an intercept, and a sheet or `unmatched` that it may not have.
[[nodiscard]] HoleMatch match_hole(const FramedHole& hole, const Prognosis& prognosis, double new_density,
                                   std::optional<std::pair<std::size_t, int>> barred = {});

}  // namespace isolith
