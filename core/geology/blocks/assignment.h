#pragma once

#include <span>
#include <vector>

#include "base/parameter.h"
#include "data/samples.h"
#include "geometry/targets.h"

namespace isolith {

struct AssignmentOptions {
  bool no_assign = false;
};

[[nodiscard]] Parameters parameters_of(AssignmentOptions& options);

/// For each block that holds samples, the category with the most length in it (the first, of equals).
/// no_category for every other target.
[[nodiscard]] std::vector<int> sampled_blocks(const Samples& samples, const Targets& targets);

/// Gives the blocks that hold samples their sampled category.
void assign_samples(std::span<const int> sampled, std::span<int> categories);

}  // namespace isolith
