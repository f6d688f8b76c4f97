#pragma once

#include <optional>
#include <vector>

#include "geology/features/feature.h"
#include "geology/fields/extrapolation.h"
#include "geology/fields/field_sum.h"
#include "geology/structure/blend.h"

namespace isolith {

class FitMemory;

/// Rocks of one age, each a blend of kriged fields that is closed round its samples. They share the solves of
/// the kernels that they have in common.
class Bodies : public Feature {
 public:
  /// `blends` has one for every category, and every sample must have a hole. The tolerance is global
  /// kriging's. A `memory` may have some of the fields already.
  Bodies(const FeatureData& data, std::vector<Blend> blends, double tolerance, Progress& progress,
         FitMemory* memory = nullptr);

  [[nodiscard]] FieldTable at(const Targets& restored, Progress& progress) const override;
  /// The bodies are not closed, since a left-out hole would give away where.
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override;
  [[nodiscard]] SolverOutcome solver() const override { return {sum_.regularisation, sum_.residual}; }

  /// The two steps of at().
  [[nodiscard]] FieldTable open_at(const Targets& restored, Progress& progress) const override;
  void close(const Targets& restored, FieldTable& fields) const;

 private:
  AgeLevel level_;
  std::vector<Blend> blends_;
  FieldSum sum_;
  std::vector<std::optional<DataDistance>> own_samples_;  ///< of each body that is closed
};

}  // namespace isolith
