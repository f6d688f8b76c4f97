#pragma once

#include "geometry/mesh.h"

namespace isolith {

/// A welded mesh with its faces turned to agree with their neighbours, and its separate bodies with each
/// other. CAD programs wind faces either way, which leaves a solid with open edges and a wrong volume. A mesh
/// that is already consistent, or that cannot be made more so, is unchanged.
[[nodiscard]] Mesh consistently_wound(Mesh mesh);

}  // namespace isolith
