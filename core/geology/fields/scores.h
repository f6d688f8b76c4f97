#pragma once

#include <span>

#include "base/field_table.h"

namespace isolith {

/// How well samples were predicted. Each counts by its length of core.
struct Scores {
  double wrong = 0;        ///< the share given the wrong rock, or none
  double unestimated = 0;  ///< the share given none
  double brier = 0;        ///< of the estimated samples: 0 is perfect, and 2 is sure and always wrong
  FieldTable confusion{};  ///< lengths: a row for each logged category, a column for each modelled one
};

/// Scores the lowest distance and the softmax against the logs. Without lengths, all samples weigh 1.
[[nodiscard]] Scores score_distances(const FieldTable& distances, double omega, std::span<const int> logged,
                                     std::span<const double> lengths);

}  // namespace isolith
