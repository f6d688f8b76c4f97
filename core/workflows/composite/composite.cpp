#include "workflows/composite/composite.h"

namespace isolith {

CappedComposites::CappedComposites(const Assays& assays, const Domains& domains, std::optional<double> length,
                                   const CompositeOptions& options, const CapFlags& caps, Progress& progress)
    : composites(assays, domains, length ? *length : choose_grade_composite_length(assays, {}), options,
                 progress),
      plan(stated_plan({}, {.caps = caps}, {domains.names(), names_of(assays.elements)}, progress)) {
  plan.composite = composites.samples.composite;
  for (std::size_t d = 0; d < plan.domains.size(); ++d) {
    for (std::size_t k = 0; k < composites.elements.size(); ++k) {
      const GradeData::InDomain& data = composites.elements[k].domains[d];
      std::optional<double>& cap = plan.domains[d].grades[k].cap;
      if (!cap && !data.rows.empty()) cap = data.suggested_cap.value_or(Box::far);
    }
  }
}

}  // namespace isolith
