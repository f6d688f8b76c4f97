#pragma once

#include <vector>

#include "base/field_table.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"

namespace isolith {

/// From each surface to the other, by area. No-data unless both have contacts.
struct SurfaceDistance {
  double mean = no_data;
  double p90 = no_data;
  double maximum = no_data;
};

/// Between the parts of two solids that have `known` blocks on both sides, which leaves out the caps at a
/// model's box and at the topography.
[[nodiscard]] SurfaceDistance surface_distance(const Mesh& first, const Mesh& second, const Grid& grid,
                                               const std::vector<bool>& known);

}  // namespace isolith
