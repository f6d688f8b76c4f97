#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/realization_options.h"
#include "simulation/sis/sis_options.h"

namespace isolith {

/// What a sequential indicator simulation was given or chose.
struct IndicatorModel {
  std::vector<std::string> names{};     ///< of the indicators: categories or thresholds
  std::vector<Variogram> variograms{};  ///< of each
  /// Each class's expected share of the targets. Thresholds make one class more than there are of them.
  std::vector<double> proportions{};
  std::vector<double> weights{};   ///< of the samples
  ProportionTrendOptions trend{};  ///< with the window that was chosen

  /// The options that give the same realizations without fitting anything.
  [[nodiscard]] SisOptions stated_in(SisOptions options) const;
};

/// Sequential indicator simulation of the samples' categories, on a grid, part of one, or loose points.
/// It is prepared here, and keeps no reference to its arguments.
class Sis {
 public:
  /// Throws InputError.
  Sis(const SisData& data, const Targets& targets, const SisOptions& options, Progress& progress);

  /// Hands the run's realizations to `sink`, in order, as indices into the samples' `category_names`. Each
  /// depends only on the seed and its number, but those that share a path are much quicker made together.
  void run(const RealizationOptions& run, const CategorySink& sink, Progress& progress) const;
  [[nodiscard]] const IndicatorModel& model() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// The same for the samples' values: a class between thresholds is simulated, and a value drawn within it.
class ContinuousSis {
 public:
  /// Throws InputError.
  ContinuousSis(const SisData& data, const Targets& targets, const SisOptions& options,
                const ThresholdOptions& classes, Progress& progress);

  void run(const RealizationOptions& run, const ValueSink& sink, Progress& progress) const;
  [[nodiscard]] const IndicatorModel& model() const;
  [[nodiscard]] const std::vector<double>& thresholds() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// Prepares a Sis and runs it.
void simulate_sis(const SisData& data, const Targets& targets, const SisOptions& options,
                  const RealizationOptions& run, const CategorySink& sink, Progress& progress);

}  // namespace isolith
