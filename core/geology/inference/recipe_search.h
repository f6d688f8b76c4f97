#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "data/drillholes.h"
#include "geology/cross_validation/hole_set.h"
#include "geology/inference/recipe.h"

namespace isolith {

/// What the search may decide, besides the blends that have no weights.
struct OpenChoices {
  std::vector<std::size_t> of_any_age{};
  std::vector<std::size_t> older{};  ///< than every rock that is ranked already
  /// A rock that may be a cover, and what is given of its base.
  std::optional<std::pair<std::size_t, BaseSurface>> cover{};

  [[nodiscard]] bool has_ages() const { return !of_any_age.empty() || !older.empty(); }
};

/// Tries kernels, a cover and age orders on the left-out holes. Every sample must have a hole.
[[nodiscard]] Recipe search_recipe(const Drillholes& drilling, const HoleSet& holes, const Recipe& given,
                                   const OpenChoices& open, const Ground& ground, Progress& progress);

}  // namespace isolith
