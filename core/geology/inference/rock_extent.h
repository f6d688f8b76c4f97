#pragma once

#include <optional>
#include <vector>

#include "data/drillholes.h"
#include "geology/cross_validation/patch.h"

namespace isolith {

/// How a category lies among the samples, which bounds what may be assumed of it beyond them.
struct RockExtent {
  bool open = true;        ///< it spans the drilling, like a bed or a host, and may go on past it
  bool one_sided = false;  ///< it is open, and lies mostly to one side of a plane
  double size = 0;         ///< the standard deviation of its samples along their longest axis
};

/// Each category's habit among the samples that are not `ignored`. Every sample must have a hole.
[[nodiscard]] std::vector<RockExtent> rock_extents(const Drillholes& drilling,
                                                   const std::vector<bool>& ignored);

/// For each category that is scattered, its longest intercept. A scattered rock is missed by most holes, and
/// mostly by the hole next to an intercept too. It forms many small bodies, and how widely they are spread
/// says nothing of how far each one goes.
[[nodiscard]] std::vector<std::optional<double>> scattered_sizes(const Drillholes& drilling,
                                                                 const std::vector<bool>& ignored);

/// How far from the nearest sample left-out holes vouch for a model: 19 in 20 probes have another hole
/// this near. To three digits.
[[nodiscard]] double tested_distance(const Patches& patches);

}  // namespace isolith
