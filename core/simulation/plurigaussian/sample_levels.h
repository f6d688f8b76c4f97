#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// Indices of points, from coarse to fine.
using SampleLevels = std::vector<std::vector<std::uint32_t>>;

/// Sorts `candidates` into levels. The first has points at least `widest` from each other and from those
/// `placed` before, and each of the others halves that gap. No level is empty.
[[nodiscard]] SampleLevels sample_levels(std::span<const Point> points,
                                         std::span<const std::uint32_t> candidates,
                                         std::span<const std::uint32_t> placed, double widest);

[[nodiscard]] std::vector<Point> points_among(std::span<const Point> points,
                                              std::span<const std::uint32_t> indices);

}  // namespace isolith
