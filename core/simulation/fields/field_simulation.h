#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "base/field_table.h"
#include "simulation/fields/gaussian_field.h"
#include "simulation/realization_options.h"
#include "simulation/sgs/scores.h"

namespace isolith {

struct SpectralOptions {
  /// The variogram, the search and the transform; what concerns nodes and paths is not read, and kriging is
  /// simple. A target that has no sample within reach keeps the unconditional field, unless the search has
  /// minimums.
  SgsOptions gaussian{};
  int waves = GaussianField::default_waves;
};

[[nodiscard]] Parameters parameters_of(SpectralOptions& options);

/// Simulation by Gaussian fields: to each field is added the simple kriging of what it misses at the
/// samples. Data and scores are as in SGS, but samples stay in place, and a target's value does not depend on
/// which other targets there are. Without samples and a histogram, the fields have the variogram as given.
class FieldSimulation {
 public:
  /// `data` and `targets` must outlive it. Throws InputError.
  FieldSimulation(const SgsData& data, const Targets& targets, const SpectralOptions& options,
                  const RealizationOptions& run, Progress& progress);

  /// Hands the run's realizations to `sink`, in order. Memory does not grow with their number.
  void simulate(const ValueSink& sink, Progress& progress) const;

  /// As given or fitted, with any nugget that was added to regularise it.
  [[nodiscard]] const Variogram& variogram() const { return variogram_; }
  /// The samples' declustering weights; equal when empty.
  [[nodiscard]] const std::vector<double>& weights() const { return scores_.weights; }
  /// Empty where values are simulated as they are.
  [[nodiscard]] const std::optional<NormalScores>& transform() const { return scores_.transform; }

 private:
  void draw(const RealizationOptions& some, const ValueSink& sink, Progress& progress) const;
  /// What to add at each target to each of so many fields.
  [[nodiscard]] FieldTable corrections(const GaussianField& field, int first, int count,
                                       Progress& progress) const;
  void condition(std::span<float> values, const FieldTable& corrections, std::size_t column) const;

  const SgsData& data_;
  const Targets& targets_;
  SpectralOptions options_;
  RealizationOptions run_;
  sgs::Scores scores_;
  Variogram variogram_;
  std::vector<std::pair<std::size_t, std::size_t>> coincident_;  ///< targets, and the samples at them
};

}  // namespace isolith
