#pragma once

#include <vector>

#include "geology/features/feature.h"
#include "interpolation/kriging/global_kriging.h"

namespace isolith {

/// How a body's field would change if its trend were stronger, or were turned in dip or in plunge.
class TrendModes {
 public:
  static constexpr std::size_t count = 3;

  /// `values` are the field's at the places, and `change` is the standard deviation of the trend, as a
  /// strain.
  TrendModes(std::span<const Point> places, std::span<const double> values, const Metric& metric,
             double change);

  /// A column for each mode: the change for one standard deviation.
  [[nodiscard]] FieldTable at(std::span<const Point> places) const;

 private:
  Point origin_;
  std::vector<std::pair<Metric, GlobalKriging>>
      krigings_;  ///< with the trend as it is, and then in each mode
};

}  // namespace isolith
