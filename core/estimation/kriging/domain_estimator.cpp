#include "estimation/kriging/domain_estimator.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

/// With fewer measurements of density a domain takes their mean, and with very few that of the deposit.
constexpr std::size_t min_densities_to_krige = 30, min_density_holes = 5, min_densities_for_a_mean = 3;

/// Settles whether the domain follows its frame and is accumulated.
DomainSpace choose_space(DomainPlan& plan, const RockFrame& frame, const DomainSetting& setting) {
  // The angles of --variogram are those of the map.
  if (!plan.follow)
    plan.follow = plan.accumulate.value_or(false) || !(setting.has_map_variogram && frame.is_flattened());
  const bool has_walls = *plan.follow && frame.thickness() > 0;
  if (!plan.accumulate) {
    plan.accumulate = has_walls && frame.is_sheet() && plan.soft.empty() && setting.grid &&
                      frame.thickness() < block_width_across(frame, *setting.grid);
  }
  if (*plan.accumulate && !has_walls) {
    throw ParameterError("accumulate",
                         fmt::format("{} has no thickness to accumulate over. It must be a vein, seam "
                                     "or layer of a model that Isolith fits, and follow that model.",
                                     plan.name));
  }
  if (*plan.accumulate && !plan.soft.empty())
    throw ParameterError(
        "soft", fmt::format("{} is accumulated from wall to wall, so its boundaries are hard.", plan.name));
  return {*plan.follow ? frame : RockFrame(), *plan.accumulate, setting.support};
}

}  // namespace

DomainEstimator::DomainEstimator(int domain, DomainPlan stated, const RockFrame& frame,
                                 const DomainSetting& setting, Progress& progress)
    : plan_(std::move(stated)),
      space_(choose_space(plan_, frame, setting)),
      elements_(setting.composites.elements.size()),
      samples_(plan_.grades.size()),
      variograms_(plan_.grades.size()) {
  if (!plan_.estimate) plan_.estimate = true;
  choose_density(domain, setting.composites);
  for (std::size_t k = 0; k < plan_.grades.size(); ++k) {
    const bool wanted = k < elements_ ? *plan_.estimate : std::isnan(*plan_.density);
    if (wanted && !setting.composites.value(k).domains[domain].rows.empty())
      prepare_value(k, domain, setting, progress);
  }
}

void DomainEstimator::choose_density(int domain, const DomainComposites& composites) {
  const GradeStatistics own =
      composites.density ? composites.density->domains[domain].statistics : GradeStatistics();
  if (plan_.density && std::isnan(*plan_.density) && own.count == 0) {
    throw ParameterError(
        "density", fmt::format("that of {} is to be estimated, but none was measured there.", plan_.name));
  }
  if (plan_.density) return;
  const GradeData& all = composites.density.value();
  plan_.density = own.count >= min_densities_to_krige && own.holes >= min_density_holes
                      ? no_data
                      : round_to_digits(own.count >= min_densities_for_a_mean
                                            ? own.declustered_mean
                                            : grade_statistics(all.samples, all.weights).declustered_mean,
                                        4);
}

void DomainEstimator::prepare_value(std::size_t k, int domain, const DomainSetting& setting,
                                    Progress& progress) {
  const GradeData& data = setting.composites.value(k);
  const bool is_grade = k < elements_, flattened = space_.frame().is_flattened();
  GradePlan& grade = plan_.grades[k];
  if (!grade.cap) grade.cap = is_grade ? data.domains[domain].suggested_cap.value_or(Box::far) : Box::far;
  const DomainSamples& found = samples_[k] = DomainSamples(
      data, domain, *grade.cap, is_grade ? std::span(plan_.soft) : std::span<SoftBoundary>(), space_);

  Samples own = found.levelled();
  if (is_grade && setting.simulated && !grade.score_variogram)
    grade.score_variogram =
        fit_domain_variogram(own, {.flattened = flattened, .of_scores = true}, progress).model;
  for (std::size_t i = 0; i < own.size(); ++i) own.values[i] = found.kriged_value(i) / found.level(i);
  variograms_[k] = fit_domain_variogram(own, {.flattened = flattened, .given = grade.variogram}, progress);
  if (!grade.variogram) grade.variogram = variograms_[k].model;

  if (!grade.passes.empty()) {
    overrules_search_ |= is_grade && setting.passes.applied_to(grade.passes) != grade.passes;
    return;
  }
  const double step = usual_step(setting.composites.samples);
  grade.passes = choose_passes(own, grade.variogram->main_anisotropy(), flattened,
                               setting.grid && step > 0 ? setting.grid->cell.z / step : 2);
  // Every block needs a density.
  grade.passes = is_grade ? setting.passes.applied_to(grade.passes) : std::vector{grade.passes.back()};
}

std::vector<double> DomainEstimator::densities_at(const Targets& places, Progress& progress) const {
  std::vector densities(places.size(), plan_.density.value());
  if (!std::isnan(*plan_.density)) return densities;
  const KrigedValue density = value(elements_);
  const double mean = effect_of_cap(density.samples->own().values, density.samples->weights, Box::far).mean;
  const auto [low, high] = std::ranges::minmax(density.samples->samples.values);
  const std::vector<GradeEstimate> kriged =
      krige_in_passes({&density, 1}, places, block_kriging(), progress)[0];
  for (std::size_t i = 0; i < kriged.size(); ++i)
    densities[i] = std::isnan(kriged[i].grade) ? mean : std::clamp(kriged[i].grade, low, high);
  return densities;
}

DomainEstimator::Estimates DomainEstimator::at(const Targets& blocks, Progress& progress) const {
  const DomainSpace::Blocks restored = space_.of_blocks(blocks);
  std::vector<KrigedValue> values(elements_);
  for (std::size_t k = 0; k < elements_; ++k) values[k] = value(k);
  Estimates found{krige_in_passes(values, restored.places, block_kriging(), progress),
                  densities_at(restored.places, progress), restored};
  for (std::size_t k = 0; k < elements_; ++k)
    add_check_estimates(values[k], restored.places, found.grades[k], progress);
  return found;
}

}  // namespace isolith
