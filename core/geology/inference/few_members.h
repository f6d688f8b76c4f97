#pragma once

#include "geology/inference/candidate_ranking.h"

namespace isolith {

/// For each of the categories, weights on the ranking's entries whose mixture is near that of its beliefs.
/// Together they use at most `limit` entries, since each costs a global kriging. The logs play no part, so
/// this cannot overfit them.
[[nodiscard]] std::vector<std::vector<double>> few_members(const CandidateRanking& ranking,
                                                           std::span<const std::size_t> categories,
                                                           std::size_t limit);

}  // namespace isolith
