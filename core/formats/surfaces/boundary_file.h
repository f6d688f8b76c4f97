#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "base/progress.h"
#include "data/units.h"
#include "geometry/model_limits.h"

namespace isolith {

/// Closed solids (.obj, .stl, .ply, .dxf), a DXF file's polylines, or else a table of polygons' corners,
/// whose x and y have usual names or those of `axes`, and are converted to `unit`. It is not empty. Throws
/// InputError.
[[nodiscard]] Boundary read_boundary(const std::filesystem::path& file, Progress& progress,
                                     const std::array<std::string, 2>& axes = {},
                                     LengthUnit unit = LengthUnit::automatic);

}  // namespace isolith
