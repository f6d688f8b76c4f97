#pragma once

#include <vector>

#include "domains/assignment.h"
#include "domains/cleaning.h"
#include "domains/distance_fields.h"
#include "domains/servo.h"
#include "domains/signed_distances.h"
#include "domains/softmax.h"

namespace isolith {

struct ModelOptions {
  DistanceOptions distances{};
  FieldOptions fields{};
  SoftmaxOptions softmax{};
  ServoOptions servo{};
  CleaningOptions cleaning{};
  AssignmentOptions assignment{};
};

[[nodiscard]] Parameters parameters_of(ModelOptions& options);

/// Which rock is at each target. Tables have a column for each of the samples' categories.
struct RockModel {
  std::vector<int> categories;
  FieldTable distances;
  FieldTable probabilities;
  ModelOptions chosen;  ///< the options, with what they left open filled in
  double regularisation = 0;
};

/// The whole method of Rolo, Radtke and Costa (2017): signed distances, interpolation, the least
/// distance, the softmax, then if asked the servo and cleaning, and last the samples' own blocks.
[[nodiscard]] RockModel model_rocks(const Samples& samples, const Targets& targets,
                                    const ModelOptions& options, Progress& progress);

/// How many targets each category has.
[[nodiscard]] std::vector<std::size_t> count_categories(std::span<const int> categories,
                                                        std::size_t category_count);

}  // namespace isolith
