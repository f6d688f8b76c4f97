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
  int polyline = 0;     ///< which of the file's it is on, from 1; or 0 for none
  bool closed = false;  ///< that polyline goes on from its last vertex to its first
  /// The tangent of a quarter of the angle of the arc to the next vertex, anticlockwise in plan.
  double bulge = 0;
};

/// A DXF file's 3DFACE, polyface, polygon mesh and MESH entities. The parts are the layers.
/// If there is a `drawn`, it takes the lines and points, and the file needs no faces.
/// `source` names the file in messages. Throws InputError.
[[nodiscard]] Surface parse_dxf(const std::string& text, const std::string& source,
                                SurfaceParts* parts = nullptr, std::vector<DrawnPoint>* drawn = nullptr);

}  // namespace isolith
