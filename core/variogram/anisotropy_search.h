#pragma once

#include "base/progress.h"
#include "variogram/conditional_likelihood.h"
#include "variogram/variogram.h"

namespace isolith {

/// The directions of continuity that some samples support.
struct SupportedAnisotropy {
  Anisotropy shape{};      ///< its major range is 1, and its angles are whole degrees
  double range = 0;        ///< about how far continuity extends along the major axis
  double uncertainty = 0;  ///< the standard error of the logarithm of the worst-known ratio of ranges
};

/// The most likely ellipsoid, drawn towards a sphere as far as the samples leave it in doubt, and a sphere
/// where chance could explain it. For `flattened` points, and for those at one elevation, the third axis is
/// z.
[[nodiscard]] SupportedAnisotropy find_anisotropy(const ScoredPoints& data, bool flattened,
                                                  Progress& progress);

}  // namespace isolith
