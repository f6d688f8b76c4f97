#include "estimation/data/domain_composites.h"

#include "base/error.h"

namespace isolith {
namespace {

Samples with_every_element(Samples composites, const Assays& assays) {
  for (const Element& each : assays.elements) {
    if (having(composites, each.name).size() > 0) continue;
    throw InputError(
        fmt::format("no composite of {} has {} over half of its length. Give a shorter --composite, or "
                    "--unassayed.",
                    composites.source, each.name));
  }
  return composites;
}

}  // namespace

DomainComposites::DomainComposites(const Assays& assays, const Domains& domains, double length,
                                   const CompositeOptions& options, Progress& progress)
    : samples(with_every_element(composite_in_domains(assays, domains, length, options, progress), assays)),
      spacing(having(samples, assays.elements.front().name)) {
  elements.reserve(assays.elements.size());
  for (const Element& each : assays.elements) elements.emplace_back(samples, each, spacing.sparse());
  if (!assays.density.empty() && having(samples, assays.density).size() > 0)
    density.emplace(samples, Element{assays.density, {samples.units.length}}, spacing.sparse());
}

}  // namespace isolith
