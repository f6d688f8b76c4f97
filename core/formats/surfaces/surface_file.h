#pragma once

#include <filesystem>

#include "base/progress.h"
#include "data/units.h"
#include "geometry/surface.h"

namespace isolith {

/// Reads a surface by its file's ending: triangles (.obj, .stl, .ply, .dxf, .omf, .vtk), contours (.dxf,
/// .omf), a raster (.asc, .tif, .tiff), or else a table of points, whose coordinates have usual names or
/// those of `axes`, and are converted to `unit`. It has at least one point with an elevation. Throws
/// InputError.
[[nodiscard]] Surface read_surface(const std::filesystem::path& file, Progress& progress,
                                   const std::array<std::string, 3>& axes = {},
                                   LengthUnit unit = LengthUnit::automatic);

}  // namespace isolith
