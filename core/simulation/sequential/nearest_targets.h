#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/targets.h"

namespace isolith::sequential {

/// The target whose local mean each place takes: the block that holds it, or else the nearest, among those
/// that have one. Throws InputError if none has.
[[nodiscard]] std::vector<std::size_t> nearest_targets(std::span<const Point> places, const Targets& targets,
                                                       const std::function<bool(std::size_t)>& has_mean);

}  // namespace isolith::sequential
