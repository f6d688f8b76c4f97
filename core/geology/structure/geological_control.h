#pragma once

#include <optional>
#include <vector>

#include "geology/structure/fault_picks.h"
#include "geometry/orientation.h"
#include "geometry/surface.h"
#include "geometry/trends/trend_source.h"

namespace isolith {

/// What a geologist knows beyond the samples, as plain values. Interpreted points and lines become samples
/// (data/interpretation.h).
struct GeologicalControl {
  std::vector<Point> guide{};       ///< points on a surface that the rocks follow
  std::vector<Orientation> dips{};  ///< of the layers that the rocks follow
  /// The ground, which a cover may follow. To make air of what is above it, see
  /// interpolation/surfaces/topography.h.
  std::optional<Surface> topography{};
  std::vector<FaultPicks> faults{};
  GivenTrends trends{};
};

}  // namespace isolith
