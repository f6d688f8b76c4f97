#pragma once

#include "estimation/data/compositing.h"
#include "estimation/data/grade_data.h"
#include "estimation/data/hole_spacing.h"

namespace isolith {

/// The composites of a deposit in their domains, and what they come to.
struct DomainComposites {
  /// See composite_in_domains. Throws InputError, also if an element has no composite.
  DomainComposites(const Assays& assays, const Domains& domains, double length,
                   const CompositeOptions& options, Progress& progress);

  Samples samples;
  HoleSpacing spacing;  ///< of the holes that have the first element
  std::vector<GradeData> elements;
  std::optional<GradeData> density;

  /// An element or, after the last of them, the density.
  [[nodiscard]] const GradeData& value(std::size_t k) const {
    return k < elements.size() ? elements[k] : density.value();
  }
  [[nodiscard]] const std::vector<std::string>& domains() const { return samples.category_names; }
};

}  // namespace isolith
