#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/progress.h"
#include "geometry/surface.h"

namespace isolith {

/// A vertex of a line, a polyline or a spline, or a point.
struct DrawnPoint {
  std::string layer;
  Point place;
  int polyline = 0;     ///< which of the file's it is on, from 1; or 0 for none
  bool closed = false;  ///< that polyline goes on from its last vertex to its first
  /// The tangent of a quarter of the angle of the arc to the next vertex, anticlockwise in plan.
  double bulge = 0;
  bool joined = false;  ///< a line runs to it from the point before
};

/// The 3DFACE, polyface, polygon mesh and MESH entities of a text or binary DXF file, with its blocks where
/// they are inserted. The parts are the layers. If there is a `drawn`, it takes the lines and points, and the
/// file needs no faces. Throws InputError.
[[nodiscard]] Surface read_dxf(const std::filesystem::path& file, Progress& progress,
                               SurfaceParts* parts = nullptr, std::vector<DrawnPoint>* drawn = nullptr);

}  // namespace isolith
