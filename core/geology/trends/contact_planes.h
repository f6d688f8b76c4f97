#pragma once

#include <vector>

#include "base/progress.h"
#include "data/drillholes.h"
#include "geometry/orientation.h"

namespace isolith {

/// How a rock's boundary lies at each of its contacts: the plane on which the neighbouring holes cross it
/// too, and in the same sense. A hole of two samples, as round a point on a surface, gives its own direction.
[[nodiscard]] std::vector<Orientation> contact_planes(const Drillholes& drilling, std::size_t rock,
                                                      Progress& progress);

}  // namespace isolith
