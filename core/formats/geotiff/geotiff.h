#pragma once

#include <filesystem>

#include "base/progress.h"
#include "geometry/surface.h"

namespace isolith {

/// One band of elevations, with what the files beside it add: a world file, an .aux.xml and a .msk.
/// Throws InputError.
[[nodiscard]] Surface read_geotiff(const std::filesystem::path& file, Progress& progress);

}  // namespace isolith
