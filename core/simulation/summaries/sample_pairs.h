#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "data/samples.h"
#include "geometry/targets.h"

namespace isolith {

using IndexPair = std::array<std::uint32_t, 2>;

/// Pairs of samples at about one distance, and pairs of targets that are separated just as they are.
struct MatchedLag {
  double distance = 0;  ///< the mean over the samples' pairs
  std::vector<IndexPair> samples{};
  std::vector<IndexPair> targets{};
};

struct MatchedDirection {
  std::string name;    ///< "down", "x" or "y"
  std::string phrase;  ///< as in "down the holes"
  std::vector<MatchedLag> lags{};
};

/// Pairs down the holes, and level ones along each axis of the grid, from one block to half the model.
/// The targets' pairs are the samples' own separations, moved to random places, so the two can be compared
/// however the holes are laid out. Their number is bounded, and lags with too few pairs are left out.
[[nodiscard]] std::vector<MatchedDirection> matched_pairs(const Samples& samples, const Targets& targets);

}  // namespace isolith
