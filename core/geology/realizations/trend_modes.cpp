#include "geology/realizations/trend_modes.h"

namespace isolith {

TrendModes::TrendModes(std::span<const Point> places, std::span<const double> values, const Metric& metric,
                       double change)
    : origin_(places.front()) {
  std::vector<Metric> metrics(count + 1, metric);
  metrics[1].rows[2] = metric.rows[2] * std::exp(change);
  for (std::size_t axis = 0; axis < 2; ++axis)
    metrics[2 + axis].rows[2] = metric.rows[2] + metric.rows[axis] * change;
  const FieldTable known(std::vector(values.begin(), values.end()));
  const KrigingProblem problem{.model = {0, {{.shape = Shape::linear}}}, .with_variance = false};
  Progress quiet;
  krigings_.reserve(metrics.size());
  for (const Metric& each : metrics)
    krigings_.emplace_back(each, GlobalKriging(each(places, origin_), known, problem, quiet));
}

FieldTable TrendModes::at(std::span<const Point> places) const {
  FieldTable changes(places.size(), count, 0);
  if (places.empty()) return changes;
  Progress quiet;
  const auto kriged = [&](std::size_t k) {
    return krigings_[k].second.at(Targets(krigings_[k].first(places, origin_)), quiet).values;
  };
  const FieldTable unchanged = kriged(0);
  for (std::size_t mode = 0; mode < count; ++mode) {
    const FieldTable changed = kriged(mode + 1);
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (const double change = changed(i, 0) - unchanged(i, 0); std::isfinite(change))
        changes(i, mode) = change;
    }
  }
  return changes;
}

}  // namespace isolith
