#pragma once

#include <optional>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/sgs/sgs_options.h"

namespace isolith::sgs {

/// The data as a Gaussian field sees them.
struct Scores {
  std::optional<NormalScores> transform;
  std::vector<double> weights;         ///< of the samples; equal when empty
  std::vector<double> residuals;       ///< each sample's score less its local mean
  std::vector<double> means;           ///< each target's local mean, as a score; empty for 0
  std::vector<double> sample_means{};  ///< likewise each sample's
  std::uint64_t seed = 0;              ///< that breaks ties
  /// If ties are drawn, the residuals of each draw, which the realizations take in turn.
  std::vector<std::vector<double>> draws{};

  [[nodiscard]] const std::vector<double>& residuals_of(int realization) const {
    return draws.empty() ? residuals : draws[realization % draws.size()];
  }
};

/// Throws InputError.
[[nodiscard]] Scores scores_of(const SgsData& data, const Targets& targets, const SgsOptions& options,
                               std::uint64_t seed, Progress& progress);

/// The variogram to simulate with: fitted if need be, held to the scores' variance, and regularised.
[[nodiscard]] Variogram variogram_of(const Scores& scores, const Samples& samples, const Targets& targets,
                                     const SgsOptions& options, Progress& progress);

}  // namespace isolith::sgs
