#pragma once

#include <optional>
#include <vector>

#include "data/drillholes.h"
#include "geology/features/cover.h"
#include "geology/inference/candidate_ranking.h"

namespace isolith {

/// A cover's base, and its height above each probe without that probe's hole.
struct FittedBase {
  BaseSurface base;
  std::vector<double> heights;

  /// Sets the base's weight from the rock's left-out blend, and mixes the heights into that.
  void weigh(const CandidateRanking& judge, std::size_t category, std::vector<double>& blend);
};

/// Fills in what `given` leaves open, but for the weight, so as to predict the patches' holes best. Empty if
/// too few holes pass through the base. `judge` ranks all categories, and need have no entries.
[[nodiscard]] std::optional<FittedBase> fit_base(const Drillholes& drilling, const Patches& patches,
                                                 std::size_t category, const BaseSurface& given,
                                                 const Ground& ground, const CandidateRanking& judge);

}  // namespace isolith
