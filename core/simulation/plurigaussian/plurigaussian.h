#pragma once

#include <memory>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/plurigaussian/plurigaussian_options.h"
#include "simulation/plurigaussian/rule_inference.h"
#include "simulation/realization_options.h"

namespace isolith {

/// What a plurigaussian simulation was given or chose.
struct PlurigaussianModel {
  TruncationRule rule;
  std::vector<Variogram> variograms{};  ///< of each hidden field
  std::vector<double> proportions{};    ///< each category's expected share of the targets
  std::vector<double> weights{};        ///< of the samples
  std::vector<SeparatedRocks> separated{};
  PlurigaussianOptions chosen{};  ///< they give the same realizations without fitting anything
};

/// Plurigaussian simulation of the samples' categories, on a grid, part of one, or loose points. With one
/// hidden field it is truncated Gaussian simulation. It is prepared here, and keeps no reference to its
/// arguments.
class Plurigaussian {
 public:
  /// Throws InputError.
  Plurigaussian(const PlurigaussianData& data, const Targets& targets, const PlurigaussianOptions& options,
                Progress& progress);

  /// Hands the run's realizations to `sink`, in order, as indices into the samples' `category_names`. Each
  /// depends only on the seed and its number.
  void run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const;
  [[nodiscard]] const PlurigaussianModel& model() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// Prepares a Plurigaussian and runs it.
void simulate_plurigaussian(const PlurigaussianData& data, const Targets& targets,
                            const PlurigaussianOptions& options, const RealizationOptions& run,
                            const CategorySink& sink, Progress& progress);

}  // namespace isolith
