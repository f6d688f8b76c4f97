#include "estimation/validation/hole_validation.h"

#include <algorithm>
#include <cmath>

#include "estimation/data/hole_spacing.h"

namespace isolith {
namespace {

constexpr std::size_t max_validated = 2000;

HoleValidation validate_value(const KrigedValue& value, const DomainEstimator& domain, Progress& progress) {
  const Samples some = value.samples->samples.subset(spread_rows(value.samples->own_count(), max_validated));
  const std::vector<GradeEstimate> kriged =
      krige_in_passes({&value, 1}, Targets(some.points),
                      {.trend = domain.space().frame().trend(), .left_out = some.holes}, progress)[0];
  HoleValidation found;
  for (std::size_t i = 0; i < some.size(); ++i) {
    if (std::isnan(kriged[i].grade)) continue;
    found.actual.push_back(some.values[i]);
    found.estimated.push_back(kriged[i].grade);
  }
  if (found.actual.empty()) return found;
  const auto mean = [&](auto term) {
    double sum = 0;
    for (std::size_t i = 0; i < found.actual.size(); ++i) sum += term(found.actual[i], found.estimated[i]);
    return sum / static_cast<double>(found.actual.size());
  };
  const double actual = found.mean_actual = mean([](double a, double /*e*/) { return a; });
  const double estimated = found.mean_estimated = mean([](double /*a*/, double e) { return e; });
  found.rms_error = std::sqrt(mean([](double a, double e) { return (a - e) * (a - e); }));
  const double covariance = mean([&](double a, double e) { return (a - actual) * (e - estimated); });
  const double of_actual = mean([&](double a, double /*e*/) { return (a - actual) * (a - actual); });
  const double of_estimates = mean([&](double /*a*/, double e) { return (e - estimated) * (e - estimated); });
  if (of_actual > 0 && of_estimates > 1e-12 * of_actual) {
    found.slope = covariance / of_estimates;
    found.correlation = covariance / std::sqrt(of_actual * of_estimates);
  }
  return found;
}

double mean_figure(std::span<const GradeEstimate> estimates, double GradeEstimate::*figure) {
  double sum = 0, count = 0;
  for (const GradeEstimate& each : estimates) {
    if (std::isnan(each.*figure)) continue;
    sum += each.*figure;
    ++count;
  }
  return count > 0 ? sum / count : no_data;
}

}  // namespace

HoleValidation validate_by_hole(const DomainEstimator& domain, std::size_t element, Progress& progress) {
  return validate_value(domain.value(element), domain, progress);
}

std::vector<SearchTrial> compare_searches(const DomainEstimator& domain, const Targets& blocks,
                                          Progress& progress) {
  std::vector<SearchTrial> trials;
  if (!domain.estimates(0) || blocks.size() == 0) return trials;
  const Targets places = domain.space().of_blocks(blocks).places;
  const KrigedValue used = domain.value(0);
  const SearchOptions& first = used.plan->passes.front();
  for (const double factor : {0.25, 0.5, 1.0, 2.0}) {
    const auto scaled = [&](int limit) {
      return std::min(static_cast<int>(std::ceil(factor * limit)), 1000);
    };
    SearchTrial trial{scaled(first.max_samples), scaled(first.max_per_hole), factor == 1};
    GradePlan plan = *used.plan;
    if (!trial.is_used)
      plan.passes =
          PassOptions{.max_samples = trial.max_samples, .max_per_hole = trial.max_per_hole}.applied_to(
              plan.passes);
    const KrigedValue tried{used.samples, &plan};
    const std::vector<GradeEstimate> kriged =
        krige_in_passes({&tried, 1}, places, domain.block_kriging(), progress)[0];
    trial.slope = mean_figure(kriged, &GradeEstimate::slope);
    trial.efficiency = mean_figure(kriged, &GradeEstimate::efficiency);
    trial.negative_weights = mean_figure(kriged, &GradeEstimate::negative_weights);
    trial.rms_error = validate_value(tried, domain, progress).rms_error;
    trials.push_back(trial);
  }
  return trials;
}

}  // namespace isolith
