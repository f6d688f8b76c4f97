#pragma once

#include "geometry/targets.h"
#include "interpolation/fast_summation/skeleton_tree.h"

namespace isolith {

/// Adds one kernel's sums at the blocks of a grid, whose first block lies at `first` among the sources.
/// The grid is halved again and again; each part takes the sources that are far from it at a few Chebyshev
/// nodes, and hands them down by interpolation. Advances `progress` by one for each block of the whole grid.
void add_grid_sums(const SkeletonTree& sources, const FieldTable& weights, const Targets& targets,
                   const Point& first, double accuracy, FieldTable& sums, Progress& progress);

}  // namespace isolith
