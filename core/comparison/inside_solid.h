#pragma once

#include <vector>

#include "geometry/mesh.h"
#include "geometry/targets.h"

namespace isolith {

/// Whether each target's centre is inside a welded mesh, which may face either way. A closed mesh is tested
/// exactly, and a place on a face that two solids share is in one of them. For a mesh with gaps or turned
/// faces, lines along the three axes vote, and one that passes through a gap has no vote.
[[nodiscard]] std::vector<bool> inside_solid(const Mesh& mesh, const Targets& targets);

}  // namespace isolith
