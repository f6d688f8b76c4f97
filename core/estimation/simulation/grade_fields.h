#pragma once

#include "estimation/kriging/domain_estimator.h"
#include "simulation/realization_options.h"

namespace isolith {

/// Some realizations of the grades of one domain, as means over whole blocks. Each is a function of its seed,
/// its number and the place. docs/methods/estimation.md gives the method.
class GradeFields {
 public:
  /// The estimator must have variograms of normal scores, and must outlive this.
  GradeFields(const DomainEstimator& estimator, int domain, const RealizationOptions& run,
              Progress& progress);
  GradeFields(GradeFields&&) noexcept;
  ~GradeFields();

  /// For each element, those rows, and a column for each realization.
  [[nodiscard]] std::vector<FieldTable> at(const DomainSpace::Blocks& rows, Progress& progress) const;

 private:
  class Element;
  std::vector<std::unique_ptr<const Element>> elements_;  ///< null for one that is not estimated
  RealizationOptions run_;
};

}  // namespace isolith
