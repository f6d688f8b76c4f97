#pragma once

#include <array>
#include <vector>

#include "geometry/mesh.h"

namespace isolith {

/// The ends of the segments in which a plane cuts a mesh, in no order.
[[nodiscard]] std::vector<std::array<Point, 2>> mesh_section(const Mesh& mesh, const Point& on_plane,
                                                             const Point& normal);

}  // namespace isolith
