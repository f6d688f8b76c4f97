#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "data/samples.h"
#include "simulation/sequential/sequential_options.h"
#include "statistics/normal_scores.h"
#include "variogram/variogram.h"

namespace isolith {

using SgsKriging = SequentialKriging;

/// How equal values get their scores: in the order of their neighbours' mean, at random, all the same, or
/// by drawing them from the Gaussian field.
enum class Ties { local, random, same, gibbs };

struct SgsOptions {
  std::optional<Variogram> variogram{};  ///< of the scores; unset: fitted to them
  /// These five, `realizations_per_path` and `trend` are as in SequentialOptions.
  SearchOptions search{};
  std::optional<int> max_nodes{};
  SgsKriging kriging = SgsKriging::simple;
  int multigrids = 4;
  bool no_assign = false;
  bool no_transform = false;  ///< the values are Gaussian already, with any sill
  bool decluster = false;     ///< weight the samples by cells; implied by a cell size
  std::optional<double> decluster_cell{};
  Ties ties = Ties::gibbs;
  Tails tails{};
  int realizations_per_path = 64;
  std::shared_ptr<const StructuralTrend> trend{};

  [[nodiscard]] SequentialOptions sequential() const {
    return {search, max_nodes, kriging, multigrids, no_assign, realizations_per_path, trend};
  }
};

[[nodiscard]] Parameters parameters_of(SgsOptions& options);

/// What a simulation is conditioned to. With none of it, realizations are standard normal scores.
struct SgsData {
  Samples samples{};              ///< their points, values and holes are read
  std::vector<double> weights{};  ///< for declustering; equal when empty
  WeightedValues histogram{};     ///< to reproduce in place of the samples'
  /// A locally varying mean, in the values' units. A target without one (NaN) is no-data.
  std::vector<double> target_means{};
  std::vector<double> sample_means{};  ///< when empty or NaN, the nearest target's
  std::uint32_t stream = 0;            ///< runs that share a seed are independent if this differs
};

}  // namespace isolith
