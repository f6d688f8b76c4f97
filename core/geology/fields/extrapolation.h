#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"
#include "geometry/targets.h"

namespace isolith {

/// Raises a category's field to at least the distance from its nearest sample less `reach`, so that its
/// body ends within that reach.
void close_body(const Samples& samples, std::size_t category, double reach, const Targets& targets,
                FieldTable& fields);

/// 1 for each target that is farther than `distance` from every point, and 0 for the others.
[[nodiscard]] std::vector<int> flag_beyond(std::span<const Point> points, double distance,
                                           const Targets& targets);

}  // namespace isolith
