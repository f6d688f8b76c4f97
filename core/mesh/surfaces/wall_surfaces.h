#pragma once

#include <span>
#include <vector>

#include "geology/faults/fault_network.h"
#include "geology/features/strata.h"
#include "geometry/grid.h"
#include "geometry/mesh.h"

namespace isolith {

/// Open surfaces, which face out of the rock. Either may be empty.
struct StratumWalls {
  Mesh top{};   ///< the hanging wall, or the top of a layer where that is not eroded
  Mesh base{};  ///< the footwall, or the base of a layer
};

/// For each of an event's strata, the triangles of its rock's solid that lie on its walls. So the walls end
/// where the rock does: at a pinch-out, a fault, a younger rock, the topography or the model's box.
/// The solids were made with cells of this size along the grid's axes.
[[nodiscard]] std::vector<StratumWalls> wall_surfaces(const Strata& strata, std::span<const Solid> solids,
                                                      const Grid& grid, const Point& cell,
                                                      const FaultNetwork* faults = nullptr);

}  // namespace isolith
