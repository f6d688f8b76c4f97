#pragma once

#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/point.h"

namespace isolith {

/// A unit normal at each of some distinct points on a surface. Those that are given are kept. For one that is
/// zero, it is the gradient of a smooth field that is 0 at the points about it and rises along their normals,
/// so the side that is out spreads from the given normals. Where there are none, it is away from the points'
/// centre. There must be three points.
[[nodiscard]] std::vector<Point> surface_normals(std::span<const Point> points, std::vector<Point> normals,
                                                 Progress& progress);

}  // namespace isolith
