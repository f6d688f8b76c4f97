#include "geology/realizations/error_field.h"

namespace isolith {
namespace {

Metric with_range(Metric metric, double range) {
  for (Point& row : metric.rows) row = row * (1 / range);
  return metric;
}

}  // namespace

double local_range(double gap) { return 0.7 * std::sqrt(3) * gap; }

ErrorScales::ErrorScales(const ErrorModel& error, double distance) {
  const double gaps = distance / error.gap / 1.5, size = std::sqrt(1 + gaps * gaps);
  local = static_cast<float>(1 / size);
  broad = static_cast<float>(gaps / size);
}

ErrorField::ErrorField(const Metric& metric, double gap, const Random& random, std::uint64_t first_node)
    : ErrorField(
          with_range(metric, local_range(gap) / std::sqrt(3) * std::exp(0.3 * random.normal(first_node))),
          random, first_node + 1) {}

ErrorField::ErrorField(const Metric& metric, const Random& random, std::uint64_t first_node)
    : local_(metric, random, first_node),
      broad_(with_range(metric, 4), random, first_node + NoisePattern::nodes) {}

}  // namespace isolith
