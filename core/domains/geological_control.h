#pragma once

#include <vector>

#include "geometry/orientation.h"

namespace isolith {

/// What a geologist knows beyond the samples, as plain values. Interpreted points and lines become samples
/// (domains/interpretation.h), and a topography narrows the targets (domains/topography.h).
struct GeologicalControl {
  std::vector<Point> guide{};       ///< points on a surface that the rocks follow
  std::vector<Orientation> dips{};  ///< of the layers that the rocks follow
};

}  // namespace isolith
