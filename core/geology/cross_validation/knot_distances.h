#pragma once

#include <vector>

#include "geology/cross_validation/patch.h"
#include "geometry/anisotropy.h"

namespace isolith {

/// A knot's signed distance for one category.
struct KnotDistance {
  double with_all = Box::far;
  double without_hole = Box::far;  ///< once the hole that it was measured to is left out
  int hole = -1;
};

/// The distances from the knots to the probes, category after category, at most `farthest`. The probes of
/// `ignored` categories are not measured to.
[[nodiscard]] std::vector<KnotDistance> knot_distances(const Patch& patch, const Metric& metric,
                                                       const std::vector<bool>& ignored, double farthest);

}  // namespace isolith
