#pragma once

#include <map>
#include <optional>
#include <vector>

#include "geology/inference/cover_choice.h"
#include "geology/structure/geology.h"

namespace isolith {

/// A geology while it is being inferred, with its rocks known by their numbers.
struct Recipe {
  AgeOrder order;
  std::vector<Blend> blends;         ///< of each category
  bool covered = false;              ///< the youngest in the order is a cover
  std::optional<FittedBase> base{};  ///< of that cover, once it is fitted
  /// For a category whose blend was searched for, the mean of all the kernels that were tried, by belief.
  std::map<std::size_t, Structure> mean_shapes{};
};

}  // namespace isolith
