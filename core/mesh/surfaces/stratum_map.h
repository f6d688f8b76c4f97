#pragma once

#include <span>
#include <vector>

#include "geology/faults/fault_network.h"
#include "geology/features/strata.h"
#include "interpolation/algebra/field_function.h"
#include "mesh/model_space.h"

namespace isolith {

/// A stratum seen in plan or, if it dips at more than 45 degrees, on a long section in its own plane.
struct StratumMap {
  PlaneFrame plane{};  ///< that of a plan gives the world's coordinates
  Grid nodes{};        ///< one level of them, in the plane's coordinates
  /// For each node, square to the walls and less what is eroded or cut out. No-data where there is no rock.
  std::vector<double> true_thickness{};
  std::vector<Point> tops{};  ///< where the line through each node enters the rock, from the hanging wall
};

/// Maps one of an event's strata where the model's `fields` have its rock, over the extent of some places,
/// such as the vertices of its base. There must be at least one. Where a fault repeats the stratum
/// along a line, one of the two is mapped.
[[nodiscard]] StratumMap map_stratum(const Strata& strata, std::size_t stratum, const FieldFunction& fields,
                                     const ModelSpace& space, std::span<const Point> extent,
                                     Progress& progress, const FaultNetwork* faults = nullptr);

}  // namespace isolith
