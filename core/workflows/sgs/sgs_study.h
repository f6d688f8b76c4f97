#pragma once

#include "workflows/inputs/trend_input.h"
#include "workflows/realizations/realization_output.h"
#include "workflows/sgs/sgs_input.h"

namespace isolith {

/// Realizations of a value by sequential Gaussian simulation.
struct SgsStudy {
  SgsInput input{};
  SgsOptions options{};
  RealizationOptions run{};
  SummaryOptions summary{};
  StudyOutput output{};
  TrendInput trend{};
};

[[nodiscard]] Parameters parameters_of(SgsStudy& study);

RealizationResults run_study(const SgsStudy& study, Progress& progress);

/// What the check pictures hold the realizations against.
[[nodiscard]] ValueReference sgs_reference(const SgsInput& input, const SgsData& data,
                                           const std::vector<double>& weights);

/// The same, with the variogram and the transform of an engine that must outlive it.
template <class Engine>
[[nodiscard]] ValueReference gaussian_reference(const SgsInput& input, const SgsData& data,
                                                const Engine& engine) {
  auto reference = sgs_reference(input, data, engine.weights());
  // With a local mean the variogram is that of residuals, which the realizations do not show.
  if (data.target_means.empty()) reference.variogram = engine.variogram();
  if (const auto& transform = engine.transform()) {
    reference.to_score = [scores = &*transform](double value) { return scores->score_of(value); };
  }
  return reference;
}

}  // namespace isolith
