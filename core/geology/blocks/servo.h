#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "base/parameter.h"
#include "base/progress.h"
#include "data/samples.h"

namespace isolith {

struct ServoOptions {
  double servo = 0;                   ///< λ; 0 is off
  std::vector<double> proportions{};  ///< one for each category; empty: from cell declustering
  std::optional<double> decluster_cell{};
  std::uint64_t seed = 1;
};

[[nodiscard]] Parameters parameters_of(ServoOptions& options);

/// The options with their proportions checked against the samples' categories or, where none are given,
/// worked out from the samples and said. Given proportions need only the categories' names.
[[nodiscard]] ServoOptions with_proportions(ServoOptions options, const Samples& samples, Progress& progress);

/// Visits the targets on a random path, and gives each the category with the largest
/// probability + λ / (1 - λ) * (target proportion - proportion so far).
/// Targets with a category in `fixed`, which may be empty, keep it and count towards the proportions.
[[nodiscard]] std::vector<int> servo(const FieldTable& probabilities, std::span<const int> fixed,
                                     const ServoOptions& options, Progress& progress);

}  // namespace isolith
