#pragma once

#include "estimation/data/domain_composites.h"
#include "estimation/plan/plan_flags.h"

namespace isolith {

/// Composites in their domains, with the caps that an estimate would give them.
struct CappedComposites {
  /// Without a `length` it is the usual assay's. Throws InputError.
  CappedComposites(const Assays& assays, const Domains& domains, std::optional<double> length,
                   const CompositeOptions& options, const CapFlags& caps, Progress& progress);

  DomainComposites composites;
  EstimatePlan plan;  ///< has the length, and a cap for each element wherever it has composites

  [[nodiscard]] double cap(int domain, std::size_t element) const {
    return plan.domains[domain].grades[element].cap.value_or(Box::far);
  }
};

}  // namespace isolith
