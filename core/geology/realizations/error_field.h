#pragma once

#include "geology/realizations/error_model.h"
#include "simulation/fields/noise_pattern.h"

namespace isolith {

/// No error is drawn beyond so many deviations, so places that are safer than this need no draw.
inline constexpr double max_deviations = 3.2;

/// How an error is shared between its two scales, as weights whose squares sum to 1. Among the holes it
/// changes from one gap to the next. Beyond them it is that of the way in which the model extrapolates, so it
/// changes slowly, and in part is the same on all sides.
struct ErrorScales {
  ErrorScales(const HoleSpacing& spacing, double distance);

  float local, broad;
};

/// The practical range of the local scale, which is Gaussian.
[[nodiscard]] double local_range(const ErrorModel& error);

/// One draw of a random field of variance 1.
class ErrorField {
 public:
  /// How many nodes of a random stream it takes.
  static constexpr std::uint64_t nodes = 2 * NoisePattern::nodes + 2;

  /// Its ranges are drawn too, about those that suit the spacing and the size of the error.
  ErrorField(const Metric& metric, const ErrorModel& error, const Random& random, std::uint64_t first_node);

  [[nodiscard]] float at(const Point& place, const ErrorScales& scales) const {
    return scales.local * local_.at(place) + scales.broad * (common_ + varying_weight * broad_.at(place));
  }

 private:
  /// A quarter of the broad variance is the same on all sides.
  static constexpr float common_weight = 0.5F, varying_weight = 0.8660254F;

  double range_factor_;
  NoisePattern local_, broad_;
  float common_;
};

}  // namespace isolith
