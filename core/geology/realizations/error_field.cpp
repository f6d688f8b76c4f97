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

/// A contact that is moved far and back again within a short distance folds over and sheds pieces, so the
/// local scale is at least so many contact errors long. The error's slope is then under half of the field's.
constexpr double local_contact_errors = 3;

double broad_length(const ErrorModel& error) { return broad_gaps * error.spacing.wide; }

double local_length(const ErrorModel& error) {
  return std::clamp(local_contact_errors * error.contact_error, local_gaps * error.spacing.usual,
                    broad_length(error));
}

}  // namespace

double local_range(const ErrorModel& error) { return std::numbers::sqrt3 * local_length(error); }

ErrorScales::ErrorScales(const HoleSpacing& spacing, double distance) {
  const double ratio = distance * distance / (handover_gaps * handover_gaps * spacing.usual * spacing.wide);
  const double size = std::sqrt(1 + ratio * ratio);
  local = static_cast<float>(1 / size);
  broad = static_cast<float>(ratio / size);
}

ErrorField::ErrorField(const Metric& metric, const ErrorModel& error, const Random& random,
                       std::uint64_t first_node)
    : range_factor_(std::exp(range_doubt * random.normal(first_node))),
      local_(with_range(metric, range_factor_ * local_length(error)), random, first_node + 1),
      broad_(with_range(metric, range_factor_ * broad_length(error)), random,
             first_node + 1 + NoisePattern::nodes),
      common_(common_weight * static_cast<float>(random.normal(first_node + nodes - 1))) {}

}  // namespace isolith
