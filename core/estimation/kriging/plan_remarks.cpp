#include "estimation/kriging/plan_remarks.h"

#include <algorithm>
#include <cmath>

#include "base/findings.h"
#include "base/text.h"
#include "estimation/plan/plan_flags.h"

namespace isolith {
namespace {

/// A cap that takes more of the metal than this is the largest decision of the estimate.
constexpr double heavy_cap = 0.1;

void note_method(const DomainEstimator& domain, const DepositUnits& units, Progress& progress) {
  const RockFrame& frame = domain.space().frame();
  const std::string& name = domain.plan().name;
  if (domain.space().is_accumulated()) {
    progress.note(fmt::format(
        "{} is {} thick on average, and is estimated in its own plane as thickness and accumulation.", name,
        with_symbol(fmt::format("{:.3g}", frame.thickness()), units.length_symbol())));
  } else if (frame.is_flattened()) {
    progress.note(fmt::format("The search and the variograms of {} follow its contacts.", name));
  } else if (frame.moves_places()) {
    progress.note(fmt::format("{} is estimated with the model's faults and folds undone.", name));
  }
  if (frame.trend())
    progress.note(fmt::format("The search and the variograms of {} follow its structural trend.", name));
}

}  // namespace

void remark_on_plan(std::span<const DomainEstimator> domains, const DomainComposites& composites,
                    const std::string& settings, Progress& progress) {
  Findings unsampled, doubtful, heavy;
  for (std::size_t d = 0; d < domains.size(); ++d) {
    const DomainPlan& plan = domains[d].plan();
    if (!plan.estimate.value()) continue;
    if (domains[d].estimates(0)) note_method(domains[d], composites.samples.units, progress);
    for (std::size_t k = 0; k < domains[d].elements(); ++k) {
      const GradePlan& grade = plan.grades[k];
      if (!domains[d].estimates(k)) {
        unsampled.add("{} in {}", grade.value, plan.name);
        continue;
      }
      if (!domains[d].variogram(k).cautions.empty()) doubtful.add("{} in {}", grade.value, plan.name);
      const GradeData::InDomain& data = composites.elements[k].domains[d];
      const CapEffect effect = effect_of_cap(data.values, data.weights, grade.cap.value());
      if (effect.capped == 0) continue;
      progress.note(fmt::format(
          "{} in {} is capped at {}, which cuts {} of {} composites and {:.1f}% of the metal.", grade.value,
          plan.name,
          with_symbol(fmt::format("{}", *grade.cap), composites.elements[k].element.units.grade_symbol()),
          effect.capped, data.values.size(), 100 * effect.metal_removed));
      if (effect.metal_removed > heavy_cap)
        heavy.add("{} in {}, {:.0f}%", grade.value, plan.name, 100 * effect.metal_removed);
    }
  }
  unsampled.warn(progress, "", "Grades that have no composite",
                 "They are not estimated. If the rock was not assayed because it is barren, give --unassayed "
                 "0. If it is a wireframe, check that it has the coordinates of the holes.");
  heavy.warn(progress, "", "Caps that remove over a tenth of the metal",
             "Look at the log-probability plots, and consider --cap or --high-grade.");
  doubtful.warn(progress, "", "Variograms that the composites support poorly",
                "The report gives the reason for each.");
  if (std::ranges::any_of(domains, &DomainEstimator::overrules_search))
    warn_of_overruled({"radius and the other limits of the search"}, settings, progress);
}

}  // namespace isolith
