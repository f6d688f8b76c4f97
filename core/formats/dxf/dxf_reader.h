#pragma once

#include <string>
#include <string_view>

#include "geometry/surface.h"

namespace isolith {

/// A DXF file's 3DFACE, polyface, polygon mesh and MESH entities. The parts are the layers.
/// `source` names the file in messages. Throws InputError.
[[nodiscard]] Surface parse_dxf(const std::string& text, const std::string& source,
                                SurfaceParts* parts = nullptr);

}  // namespace isolith
