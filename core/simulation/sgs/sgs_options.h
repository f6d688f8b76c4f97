#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "data/samples.h"
#include "search/search_options.h"
#include "statistics/normal_scores.h"
#include "variogram/variogram.h"

namespace isolith {

class StructuralTrend;

enum class SgsKriging { simple, ordinary };

/// How equal values get their scores: in the order of their neighbours' mean, at random, all the same, or
/// by drawing them from the Gaussian field.
enum class Ties { local, random, same, gibbs };

struct SgsOptions {
  std::optional<Variogram> variogram{};  ///< of the scores; unset: fitted to them
  /// The radius is for samples and nodes, and the limits are for samples. A target that fails
  /// `min_samples` above 1, or `min_octants`, is no-data. Otherwise every target is simulated.
  SearchOptions search{};
  /// Unset: 32, and up to 96 early on the path, where 32 far-apart nodes would lengthen the range.
  std::optional<int> max_nodes{};
  SgsKriging kriging = SgsKriging::simple;
  int multigrids = 4;
  /// Unless set, a block that holds samples takes the one nearest its centre. Samples then count as
  /// nodes, as in GSLIB, except where the search has minimums or limits for an octant or a hole.
  bool no_assign = false;
  bool no_transform = false;  ///< the values are Gaussian already, with any sill
  bool decluster = false;     ///< weight the samples by cells; implied by a cell size
  std::optional<double> decluster_cell{};
  Ties ties = Ties::gibbs;
  Tails tails{};
  int realizations_per_path = 64;
  /// The search and the variogram follow it. It is no parameter.
  std::shared_ptr<const StructuralTrend> trend{};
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
