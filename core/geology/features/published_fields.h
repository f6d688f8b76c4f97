#pragma once

#include <optional>
#include <vector>

#include "geology/features/feature.h"
#include "geology/fields/field_sum.h"
#include "geology/structure/geology.h"

namespace isolith {

/// Rocks of one age by the method of Rolo, Radtke and Costa (2017): a field of signed distances for each.
class PublishedFields : public Feature {
 public:
  /// `variograms` has a place for every category's own. What `method` leaves open is filled in.
  PublishedFields(const FeatureData& data, PublishedMethod& method,
                  std::vector<std::optional<Variogram>> variograms, Progress& progress);

  [[nodiscard]] FieldTable at(const Targets& restored, Progress& progress) const override;
  /// Leaves out a fold of holes at a time, of the folds that hold a probe.
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override;
  [[nodiscard]] SolverOutcome solver() const override { return {sum_.regularisation, sum_.residual}; }

 private:
  [[nodiscard]] FieldTable own_columns(FieldTable older) const;

  std::shared_ptr<const Drillholes> drilling_;
  AgeLevel level_;
  PublishedMethod method_;
  std::vector<std::optional<Variogram>> variograms_;
  FieldSum sum_;  ///< of every rock that is not younger
};

}  // namespace isolith
