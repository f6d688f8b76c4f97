#pragma once

#include <vector>

#include "geology/fields/distance_fields.h"
#include "geology/geological_model.h"
#include "geology/options/model_options.h"
#include "geology/structure/geological_control.h"

namespace isolith {

class FitMemory;

/// A geological model, and how to make blocks of it.
struct FittedRocks {
  GeologicalModel fitted;
  ModelOptions chosen;  ///< the options, with what they left open filled in
  /// The geology's, or for the published method, which may state none, the usual one.
  double extrapolation_distance = Box::far;
};

/// Which rock is at each target. Tables have a column for each of the samples' categories.
struct RockModel : FittedRocks {
  std::vector<int> categories{};
  FieldTable distances{};
  FieldTable probabilities{};
  /// 1 for a target beyond the extrapolation distance and 0 for the others.
  std::vector<int> extrapolated{};
};

/// Fits the model that the options describe, and gives each target the rock of the lowest field and the
/// softmax of the fields. Then come the servo and cleaning, if asked for, and last the samples' own blocks.
[[nodiscard]] RockModel model_rocks(const Drillholes& drilling, const Targets& targets,
                                    const ModelOptions& options, Progress& progress,
                                    const GeologicalControl& control = {});

/// The model that model_rocks would choose for the targets. See geology/fit.h for the memory.
[[nodiscard]] FittedRocks fit_rocks(const Drillholes& drilling, const Targets& targets,
                                    const ModelOptions& options, Progress& progress,
                                    const GeologicalControl& control = {}, FitMemory* memory = nullptr);

/// A fitted model at some targets. It does not warn of those that the search does not reach.
[[nodiscard]] RockModel rocks_at(FittedRocks fitted, const Samples& samples, const Targets& targets,
                                 Progress& progress);

/// Throws InputError if a model of so many targets will not fit in memory.
void require_model_memory(std::size_t targets, std::size_t categories, bool with_realizations = false);

/// How many targets each category has.
[[nodiscard]] std::vector<std::size_t> count_categories(std::span<const int> categories,
                                                        std::size_t category_count);

}  // namespace isolith
