#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "geometry/surface.h"

namespace isolith {

/// A vertex of a line or a polyline, or a point.
struct DrawnPoint {
  std::string layer;
  Point place;
};

/// A DXF file's 3DFACE, polyface, polygon mesh and MESH entities. The parts are the layers.
/// If there is a `drawn`, it takes the lines and points, and the file needs no faces.
/// `source` names the file in messages. Throws InputError.
[[nodiscard]] Surface parse_dxf(const std::string& text, const std::string& source,
                                SurfaceParts* parts = nullptr, std::vector<DrawnPoint>* drawn = nullptr);

}  // namespace isolith
