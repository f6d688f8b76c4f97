#include "geology/realizations/error_field.h"

#include <numbers>

namespace isolith {
namespace {

// These give an error its shape, and the left-out holes its size. They were set on invented deposits.

/// The distances over which the two scales' correlations fall to 1/e, in usual and in wide gaps.
constexpr double local_gaps = 0.7, broad_gaps = 2.8;
/// The two scales are equal so many gaps from the logs.
constexpr double handover_gaps = 1.5;
/// The standard deviation of the logarithm of the ranges.
constexpr double range_doubt = 0.3;

Metric with_range(Metric metric, double range) {
  for (Point& row : metric.rows) row = row * (1 / range);
  return metric;
}

}  // namespace

double local_range(const HoleSpacing& spacing) { return std::numbers::sqrt3 * local_gaps * spacing.usual; }

ErrorScales::ErrorScales(const HoleSpacing& spacing, double distance) {
  const double ratio = distance * distance / (handover_gaps * handover_gaps * spacing.usual * spacing.wide);
  const double size = std::sqrt(1 + ratio * ratio);
  local = static_cast<float>(1 / size);
  broad = static_cast<float>(ratio / size);
}

ErrorField::ErrorField(const Metric& metric, const HoleSpacing& spacing, const Random& random,
                       std::uint64_t first_node)
    : range_factor_(std::exp(range_doubt * random.normal(first_node))),
      local_(with_range(metric, range_factor_ * local_gaps * spacing.usual), random, first_node + 1),
      broad_(with_range(metric, range_factor_ * broad_gaps * spacing.wide), random,
             first_node + 1 + NoisePattern::nodes),
      common_(common_weight * static_cast<float>(random.normal(first_node + nodes - 1))) {}

}  // namespace isolith
