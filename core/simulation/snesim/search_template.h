#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "geometry/anisotropy.h"
#include "simulation/snesim/padded_grid.h"

namespace isolith::snesim_detail {

/// Up to `nodes` offsets, nearest first, none of them longer than `limit` along any axis of the grid.
/// With an ellipsoid, which is in world units, they lie inside it and are ranked by its metric.
/// Without one they are ranked by their length in cells.
[[nodiscard]] std::vector<Offset> search_template(const Grid& grid,
                                                  const std::optional<Anisotropy>& ellipsoid,
                                                  std::size_t nodes, const Offset& limit);

}  // namespace isolith::snesim_detail
