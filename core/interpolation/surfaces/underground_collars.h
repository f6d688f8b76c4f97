#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "geometry/surface.h"

namespace isolith {

/// Which collars are underground: those that lie below two others by more than a hillside could explain, and
/// those further along the same level of the mine that lie below the surface through the rest.
[[nodiscard]] std::vector<bool> underground_collars(std::span<const Point> collars, Progress& progress);

/// The topography through the collars that are on the surface. It warns of the others, by their `names`
/// unless that is empty.
[[nodiscard]] Surface topography_of_collars(std::span<const Point> collars,
                                            std::span<const std::string> names, Progress& progress);

}  // namespace isolith
