#pragma once

#include <span>

#include "search/neighbour_search.h"

namespace isolith {

/// Fills `found` with each place's `found.stride` nearest samples within `reach`. The tree is asked
/// once for a group of places; its candidates are then narrowed, in SIMD, as the group is halved.
void find_nearest_samples(const PointIndex& index, std::span<const Point> places, double reach,
                          Neighbours& found);

}  // namespace isolith
