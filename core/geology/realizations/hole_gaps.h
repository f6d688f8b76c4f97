#pragma once

#include <vector>

#include "data/drillholes.h"
#include "geology/cross_validation/patch.h"
#include "geometry/anisotropy.h"
#include "geometry/point_index.h"

namespace isolith {

/// How far places are from the nearest log, in some metric. It is 0 all along a logged hole.
class HoleGaps {
 public:
  /// The samples of the `ignored` rocks do not count. There must be another.
  HoleGaps(std::shared_ptr<const Drillholes> drilling, std::vector<bool> ignored, const Metric& metric = {});

  /// `nearest` becomes the number of the nearest sample, for bound().
  [[nodiscard]] double at(const Point& place, std::uint32_t& nearest) const;
  /// At least the gap, and found with no search. It is close if the sample is that of a place nearby.
  [[nodiscard]] double bound(const Point& place, std::uint32_t sample) const {
    return norm(scaled(place) - index_.points()[sample]);
  }
  /// At the probes, to the other holes of their patch. No-data where there is none.
  [[nodiscard]] std::vector<double> without(const Patches& patches) const;

 private:
  [[nodiscard]] Point scaled(const Point& place) const {
    return metric_(place - drilling_->samples.points[0]);
  }

  std::shared_ptr<const Drillholes> drilling_;
  std::vector<bool> ignored_;
  Metric metric_;
  std::vector<std::array<Point, 2>> core_;  ///< from each sample up and down its hole, as far as is logged
  PointIndex index_{{}};
};

}  // namespace isolith
