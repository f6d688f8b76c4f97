#pragma once

#include <string>
#include <vector>

#include "base/progress.h"
#include "formats/dxf/dxf_reader.h"
#include "geometry/surface.h"

namespace isolith {

/// Triangles between contours, breaklines and spot heights. Lines that were left at an elevation of 0, such
/// as a map's frame, are dropped with a warning. `source` names the file in messages. Throws InputError.
[[nodiscard]] Surface surface_of_contours(const std::vector<DrawnPoint>& drawn, const std::string& source,
                                          Progress& progress);

}  // namespace isolith
