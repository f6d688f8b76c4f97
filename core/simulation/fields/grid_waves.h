#pragma once

#include <span>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/fields/waves.h"

namespace isolith {

/// The sum of the waves at the blocks of a grid, with places measured from `origin`. A wave's angle is
/// that of the block's column plus that of its row, so the sums are a product of two matrices.
void sum_waves_on_grid(const Waves& waves, const Targets& targets, const Point& origin, std::span<float> sums,
                       Progress& progress);

}  // namespace isolith
