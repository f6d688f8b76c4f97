#pragma once

#include <vector>

#include "simulation/sis/class_draw.h"
#include "simulation/sis/local_proportions.h"

namespace isolith::sis {

/// Sequential indicator simulation of classes, whether of categories or between thresholds.
class ClassSimulation {
 public:
  /// Throws InputError.
  ClassSimulation(const SisData& data, Indicators indicators, const Targets& targets,
                  const SisOptions& options, Progress& progress);

  /// Hands each realization's classes to `sink`, in order.
  void run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const;

  [[nodiscard]] const Indicators& indicators() const { return indicators_; }
  [[nodiscard]] const std::vector<Variogram>& variograms() const { return variograms_; }
  [[nodiscard]] const sequential::Sites& sites() const { return driver_.sites(); }
  [[nodiscard]] const LocalProportions& proportions() const { return proportions_; }

 private:
  class InHand;

  Indicators indicators_;
  std::vector<Variogram> variograms_;
  sequential::Driver driver_;
  LocalProportions proportions_;
  std::vector<sequential::Model> models_;  ///< one for the variograms that differ only in their sill
  DrawRules rules_;
};

}  // namespace isolith::sis
