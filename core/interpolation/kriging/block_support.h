#pragma once

#include <vector>

#include "geometry/targets.h"

namespace isolith {

/// The offsets from a block's centre that stand for it, with so many along each side. No counts give the
/// centre alone. Throws ParameterError against "discretization".
[[nodiscard]] std::vector<Point> block_support(const std::vector<double>& counts, const Targets& targets);

}  // namespace isolith
