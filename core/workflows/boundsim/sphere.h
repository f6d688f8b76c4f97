#pragma once

#include <cstdint>
#include <numbers>

#include "data/samples.h"
#include "geometry/grid.h"

namespace isolith {

/// The example of McLennan and Deutsch (2006): a ball of ore in the middle of a cube of 1 m blocks.
inline constexpr double sphere_radius = 20;
inline constexpr double sphere_volume =
    4 * std::numbers::pi / 3 * sphere_radius * sphere_radius * sphere_radius;
inline constexpr Grid sphere_grid{{51, 51, 51}, {0.5, 0.5, 0.5}, {1, 1, 1}};

/// 100 vertical holes down random columns of blocks, logged as "ore" or "waste" in every block.
[[nodiscard]] Samples drill_sphere(std::uint64_t layout);

}  // namespace isolith
