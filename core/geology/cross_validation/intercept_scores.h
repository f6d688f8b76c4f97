#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "geology/cross_validation/core_points.h"

namespace isolith {

/// How well a rock's intercepts were predicted. The share of core that is wrong rewards a model for deleting
/// a thin body, since one that is a little out of place counts twice. These figures do not.
struct InterceptScore {
  std::size_t intercepts = 0;
  double tolerance = no_data;        ///< along the hole, within which an intercept counts as found
  double found = no_data;            ///< the share of the intercepts
  double position_error = no_data;   ///< the median along the hole, at the contacts of those that were found
  double thickness_error = no_data;  ///< of the rock's length in each hole, summed, over its logged length
  double volume_ratio = no_data;     ///< its modelled length over its logged length
  /// Dice's coefficient of the two lengths, allowing the tolerance: 1 for the right thickness near the right
  /// place.
  double agreement = no_data;
};

/// A score for each of so many rocks. `modelled` has the rock at each point, and `spacing` is the holes'.
[[nodiscard]] std::vector<InterceptScore> score_intercepts(const CorePoints& points,
                                                           std::span<const int> modelled, std::size_t rocks,
                                                           double spacing);

/// The median distance from the middle of a hole to the nearest sample of another. 0 for one hole.
[[nodiscard]] double hole_spacing(const Drillholes& drilling);

}  // namespace isolith
