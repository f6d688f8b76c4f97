#pragma once

#include <functional>

#include "estimation/kriging/resource_estimator.h"
#include "geology/realizations/realizations.h"
#include "simulation/realization_options.h"

namespace isolith {

/// Realizations of the rocks and of the grades of blocks in them. Domains that are not a model of ours stay
/// as they are.
class ResourceSimulation {
 public:
  /// The estimator must be ready for realizations, and must outlive this.
  ResourceSimulation(const ResourceEstimator& estimator, Progress& progress);

  /// What one domain has of one block in one realization, which is counted from the first of the run.
  struct Part {
    int realization, domain;
    std::size_t block;
    double tonnes;
    std::span<const double> grades;
    bool is_resource;  ///< whether its domain is classified
  };
  /// Hands over every part of a grid's blocks that has a grade. Those of one realization come in a fixed
  /// order, but those of several come from several threads at once. It starts a stage.
  void run(const Targets& blocks, const RealizationOptions& run, const std::function<void(const Part&)>& take,
           Progress& progress) const;

 private:
  const ResourceEstimator& estimator_;
  std::optional<Realizations> rocks_;
};

}  // namespace isolith
