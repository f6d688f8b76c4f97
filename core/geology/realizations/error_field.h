#pragma once

#include "geology/realizations/error_model.h"
#include "simulation/fields/noise_pattern.h"

namespace isolith {

/// No error is drawn beyond so many deviations, so places that are safer than this need no draw.
inline constexpr double max_deviations = 3.2;

/// How an error is shared between its two scales, as weights whose squares sum to 1. Among the holes it
/// changes from one gap to the next. Far beyond them it is that of a trend, and changes slowly.
struct ErrorScales {
  ErrorScales(const ErrorModel& error, double distance);

  float local, broad;
};

/// The range of the part of an error that changes from one gap of this length to the next.
[[nodiscard]] double local_range(double gap);

/// One draw of a random field of variance 1.
class ErrorField {
 public:
  /// How many nodes of a random stream it takes.
  static constexpr std::uint64_t nodes = 2 * NoisePattern::nodes + 1;

  /// Its range is drawn too, about that of a gap of this length.
  ErrorField(const Metric& metric, double gap, const Random& random, std::uint64_t first_node);

  [[nodiscard]] float at(const Point& place, const ErrorScales& scales) const {
    return scales.local * local_.at(place) + scales.broad * broad_.at(place);
  }

 private:
  ErrorField(const Metric& metric, const Random& random, std::uint64_t first_node);

  NoisePattern local_, broad_;
};

}  // namespace isolith
