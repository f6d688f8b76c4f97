#pragma once

#include <array>

#include "geometry/anisotropy.h"

namespace isolith {

/// An ellipsoid as a geologist measures it, in degrees: the plane of its first two axes, and the first one's
/// pitch in that plane, from the strike (the dip direction less 90) towards the dip.
struct Attitude {
  double dip = 0;
  double dip_direction = 90;
  double pitch = 0;
  std::array<double, 3> ratios{1, 1, 1};  ///< along the pitch, across it in the plane, and across the plane

  /// With as few decimals as give the same ellipsoid again.
  [[nodiscard]] static Attitude of(const Anisotropy& ellipsoid);

  /// Angles in tenths of a degree that stand for whole degrees of azimuth, dip and rake give exactly those.
  [[nodiscard]] Anisotropy ellipsoid() const;
};

}  // namespace isolith
