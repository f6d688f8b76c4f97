#pragma once

#include <span>

#include "base/field_table.h"
#include "base/progress.h"
#include "geometry/targets.h"
#include "search/neighbour_search.h"

namespace isolith {

/// The mean of each target's neighbours, weighted by distance to the power of -`power`. Distance follows
/// the shape of the search's ellipsoid. An infinite power gives the nearest sample's values.
/// Advances `progress` by one for each target.
[[nodiscard]] FieldTable inverse_distance(std::span<const Point> points, const FieldTable& values,
                                          const Targets& targets, const NeighbourSearch& search, double power,
                                          Progress& progress);

}  // namespace isolith
