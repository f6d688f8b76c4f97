#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "geometry/trends/structural_trend.h"

namespace isolith {

/// A place that is known to be in a body or out of it.
struct SidedPoint {
  Point place;
  bool inside = false;
  int hole = 0;
};

/// A body's signed distance along a structural trend: continuous, negative inside, and with every point on
/// its own side. It is a blend of overlapping patches. Each measures and kriges the distances of its nearest
/// points in the anisotropy at its centre, and is solved when it is first needed.
class TrendField {
 public:
  /// There must be a point on each side. The trend fades to `global`.
  TrendField(std::span<const SidedPoint> points, std::shared_ptr<const StructuralTrend> trend,
             const Anisotropy& global);

  [[nodiscard]] std::vector<double> at(const Targets& targets, Progress& progress) const;
  /// At each place, from one patch that has none of the points of that place's hole. `inside` is not read.
  [[nodiscard]] std::vector<double> without_holes(std::span<const SidedPoint> places,
                                                  Progress& progress) const;

 private:
  class Patches;
  std::shared_ptr<const Patches> patches_;
};

}  // namespace isolith
