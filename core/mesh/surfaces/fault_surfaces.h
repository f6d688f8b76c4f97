#pragma once

#include <vector>

#include "geology/geological_model.h"
#include "geometry/mesh.h"
#include "interpolation/algebra/field_function.h"
#include "mesh/model_space.h"

namespace isolith {

/// An open surface for each fault, facing its hanging wall, where it lies today: in the model's space, within
/// its tips, up to any fault that it ends on, and offset by younger ones. It is left out of the rocks that it
/// does not displace. `faults_after` has, for each of the fields, how many faults displace its rock.
[[nodiscard]] std::vector<Solid> fault_surfaces(const FaultNetwork& faults, const FieldFunction& fields,
                                                std::span<const std::size_t> faults_after,
                                                const ModelSpace& space, Progress& progress);

/// Those of a fitted model; none if it has no faults.
[[nodiscard]] std::vector<Solid> fault_surfaces(const GeologicalModel& model, const ModelSpace& space,
                                                Progress& progress);

}  // namespace isolith
