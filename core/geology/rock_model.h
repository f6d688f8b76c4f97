#pragma once

#include <vector>

#include "geology/blocks/assignment.h"
#include "geology/blocks/cleaning.h"
#include "geology/blocks/servo.h"
#include "geology/fields/distance_fields.h"
#include "geology/fields/scores.h"
#include "geology/fields/signed_distances.h"
#include "geology/fields/softmax.h"
#include "geology/frames/unfolding.h"
#include "geology/structure/age_order.h"
#include "geology/structure/blend.h"
#include "geology/structure/geological_control.h"

namespace isolith {

struct ModelOptions {
  DistanceOptions distances{};
  FieldOptions fields{};
  AgeOptions ages{};
  BlendOptions blends{};
  SoftmaxOptions softmax{};
  ServoOptions servo{};
  CleaningOptions cleaning{};
  AssignmentOptions assignment{};
  UnfoldingOptions unfolding{};
};

[[nodiscard]] Parameters parameters_of(ModelOptions& options);
/// Those that make the distances and the probabilities, without the steps that work on blocks.
[[nodiscard]] Parameters field_parameters(ModelOptions& options);

/// The options without what they say of the categories that are not `kept`. Throws ParameterError.
[[nodiscard]] ModelOptions for_categories(ModelOptions options, std::span<const std::string> names,
                                          std::span<const std::string> kept);

/// Some samples' distances, each as modelled without its own hole.
struct LeftOutDistances {
  std::vector<std::size_t> samples;
  std::vector<double> lengths;  ///< of the core that each stands for
  FieldTable distances;
};

/// Which rock is at each target. Tables have a column for each of the samples' categories.
struct RockModel {
  std::vector<int> categories;
  FieldTable distances;
  FieldTable probabilities;
  ModelOptions chosen;  ///< the options, with what they left open filled in
  double regularisation = 0;
  double residual = 0;  ///< the largest that global kriging left; see Estimates
  /// 1 for a target beyond the extrapolation distance and 0 for the others. Empty without that distance.
  std::vector<int> extrapolated{};
  /// On the holes left out to fit omega. They also led the automatic choice, so this flatters it.
  std::optional<Scores> left_out{};
  /// The distances at any other targets. It starts no stage of the progress, and says nothing.
  FieldFunction fields{};
  /// Likewise `extrapolated`.
  std::function<std::vector<int>(const Targets&, Progress&)> extrapolated_at{};
  /// Models left-out holes with the chosen options, as quietly.
  std::function<LeftOutDistances(Progress&)> without_holes{};
};

/// The whole method of Rolo, Radtke and Costa (2017): signed distances, interpolation, the least
/// distance, the softmax, then if asked the servo and cleaning, and last the samples' own blocks.
/// Unless an option of the plain method is given, the interpolation is automatic: see choose_recipe.
/// Distances are measured and interpolated along the folds that the control or the options give, if any.
[[nodiscard]] RockModel model_rocks(const Samples& samples, const Targets& targets,
                                    const ModelOptions& options, Progress& progress,
                                    const GeologicalControl& control = {});

/// The model that model_rocks would choose for the targets, but with no values at them yet.
[[nodiscard]] RockModel fit_rocks(const Samples& samples, const Targets& targets, const ModelOptions& options,
                                  Progress& progress, const GeologicalControl& control = {});

/// A fitted model at some targets. It does not warn of those that the search does not reach.
[[nodiscard]] RockModel rocks_at(RockModel fitted, const Samples& samples, const Targets& targets,
                                 Progress& progress);

/// Throws InputError if a model of so many targets will not fit in memory.
void require_model_memory(std::size_t targets, std::size_t categories, bool with_realizations = false);

/// How many targets each category has.
[[nodiscard]] std::vector<std::size_t> count_categories(std::span<const int> categories,
                                                        std::size_t category_count);

}  // namespace isolith
