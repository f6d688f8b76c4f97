#pragma once

#include <memory>
#include <optional>
#include <span>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/realization_options.h"
#include "simulation/sgs/sgs_options.h"

namespace isolith {

/// Sequential Gaussian simulation: prepared here, then asked for one realization after another.
/// It keeps no reference to its arguments.
class Sgs {
 public:
  /// Throws InputError.
  Sgs(const SgsData& data, const Targets& targets, const SgsOptions& options, const RealizationOptions& run,
      Progress& progress);
  Sgs(Sgs&&) noexcept;
  Sgs& operator=(Sgs&&) noexcept;
  ~Sgs();

  /// The run's next realization, which lasts until the next call: a value for each target, NaN for no-data.
  /// Those that share a path are made together. Advances the caller's stage by about a step a value.
  [[nodiscard]] std::span<const float> next(Progress& progress);

  /// As given or fitted, with any nugget that was added to regularise it.
  [[nodiscard]] const Variogram& variogram() const;
  /// The samples' weights, as given or worked out. Equal when empty.
  [[nodiscard]] const std::vector<double>& weights() const;
  /// Empty where values are simulated as they are.
  [[nodiscard]] const std::optional<NormalScores>& transform() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Hands the run's realizations to `sink`, in order. Memory does not grow with their number.
void simulate_sgs(const SgsData& data, const Targets& targets, const SgsOptions& options,
                  const RealizationOptions& run, const ValueSink& sink, Progress& progress);

}  // namespace isolith
