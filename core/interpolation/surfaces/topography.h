#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/surface.h"
#include "geometry/targets.h"

namespace isolith {

/// The surface's elevation over each place: on the highest triangle, bilinear in a raster, or kriged
/// between loose points. Beyond triangles or a raster it is that of the nearest point, with a warning.
[[nodiscard]] std::vector<double> surface_elevations(const Surface& surface, std::span<const Point> places,
                                                     Progress& progress);

/// The ground's elevation over each of any targets.
using Ground = std::function<std::vector<double>(const Targets&)>;

/// surface_elevations for many calls. It says nothing of targets beyond the surface.
[[nodiscard]] Ground ground_from(Surface surface);

/// Whether each target is rock and not air: its centre is not above the topography.
[[nodiscard]] std::vector<bool> under_ground(const Targets& targets, const Surface& topography,
                                             Progress& progress);

/// The ground's elevation over each of a grid's columns of blocks, x fastest.
[[nodiscard]] std::vector<double> column_elevations(const Grid& grid, const Surface& topography,
                                                    Progress& progress);
/// under_ground from those, for a part of the grid that starts at its block `first`. It may be all air.
[[nodiscard]] std::vector<bool> under_columns(const Targets& part, const std::vector<double>& elevations,
                                              std::size_t first);

/// Whether each target's centre is in a pit, which ends with its triangles, raster or points' convex outline.
[[nodiscard]] std::vector<bool> above_surface(const Targets& targets, const Surface& surface,
                                              Progress& progress);

/// The targets whose flag is set, in order.
[[nodiscard]] Targets some_targets(const Targets& targets, const std::vector<bool>& wanted);

}  // namespace isolith
