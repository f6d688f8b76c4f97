#pragma once

#include <vector>

#include "base/progress.h"
#include "data/drillholes.h"
#include "geology/structure/blend.h"
#include "geometry/spread.h"

namespace isolith {

/// A drift that rises in all directions from a body's samples, and so closes the body.
struct Cone {
  Spread body{.deviations = {1, 1, 1}};
  double slope = 0;  ///< for each of the body's standard deviations

  [[nodiscard]] double at(const Point& place) const { return slope * body.cones(place)[2]; }
};

/// A Gaussian field that is negative in one rock, and whose variogram is the distance in some shape.
struct LatentField {
  std::size_t category = 0;
  std::vector<bool> ignored;  ///< for every category, whether its samples inform nothing
  Anisotropy shape{};
  bool tilted = false;  ///< it has a linear drift
  bool closed = false;  ///< it has a cone

  /// With the blend's drift, and closed if the blend has a maximum extrapolation.
  [[nodiscard]] static LatentField of(const Blend& blend, const Structure& member, std::size_t category,
                                      std::vector<bool> ignored);

  friend bool operator==(const LatentField&, const LatentField&) = default;
};

struct LatentValues {
  std::vector<double> expected;  ///< at each sample, the cone included
  Cone cone{};
};

enum class OwnHole { kept, left_out };

/// What the field is expected to be, given only which samples are in the rock. Many samples are taken in
/// overlapping windows, so the cost is linear. Every sample must have a hole. `progress` is only asked
/// whether to stop.
[[nodiscard]] LatentValues latent_values(const Drillholes& drilling, const LatentField& field,
                                         OwnHole own_hole, Progress& progress);

}  // namespace isolith
