// What the readers of rasters share.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "base/progress.h"
#include "geometry/surface.h"

namespace isolith {

/// Where a raster's cells lie in plan, in the order in which they are stored.
struct RasterPlace {
  Point first;        ///< the centre of the first cell
  Point next_column;  ///< the step along a row
  Point next_row;
};

/// Makes no-data of the cells that hold the `stated` code, to single precision. So it does, with a warning,
/// of a usual code such as -9999 that lies far from every elevation.
void mark_raster_gaps(std::span<double> heights, std::optional<double> stated, const std::string& source,
                      Progress& progress);

/// A raster, turned or mirrored as its place says, or triangles if its cells are skew. Throws InputError.
[[nodiscard]] Surface placed_raster(const RasterPlace& place, std::size_t columns,
                                    std::span<const double> heights);

}  // namespace isolith
