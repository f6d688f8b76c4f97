#pragma once

#include <memory>

#include "base/field_table.h"
#include "base/progress.h"
#include "geology/features/strata.h"
#include "geology/structure/age_order.h"
#include "geometry/targets.h"

namespace isolith {

class HoleSet;

/// What kriging had to settle for. See Estimates.
struct SolverOutcome {
  double regularisation = 0;
  double residual = 0;
};

/// The rocks of one event as if nothing younger had happened. It is fitted when it is made, and never
/// changes. Its tables have a column for each of its rocks, negative inside.
class Feature {
 public:
  virtual ~Feature() = default;

  /// At places that the event's frame has restored.
  [[nodiscard]] virtual FieldTable at(const Targets& restored, Progress& progress) const = 0;
  /// The same before a maximum extrapolation closes any body.
  [[nodiscard]] virtual FieldTable open_at(const Targets& restored, Progress& progress) const {
    return at(restored, progress);
  }
  /// At the probes, each as if its own hole had not been drilled.
  [[nodiscard]] virtual FieldTable without(const HoleSet& holes, Progress& progress) const = 0;
  [[nodiscard]] virtual SolverOutcome solver() const { return {}; }
  /// None for rocks that are not modelled by their walls. They may outlive the feature.
  [[nodiscard]] virtual Strata strata() const { return {}; }
};

/// What a feature is fitted to.
struct FeatureData {
  std::shared_ptr<const Drillholes> drilling;  ///< of all rocks, restored
  AgeLevel level;
  const Targets& checked;  ///< some restored places, at which kriging checks that its systems are sound
};

}  // namespace isolith
