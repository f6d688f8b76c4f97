#pragma once

#include <span>

#include "geometry/mesh.h"

namespace isolith {

/// The Delaunay triangles of finite points as seen from above. Of points at one place in plan, the highest
/// is kept. There are none if all lie on a line.
[[nodiscard]] Mesh delaunay_in_plan(std::span<const Point> points);

}  // namespace isolith
