#pragma once

#include <functional>
#include <span>

#include "data/drillholes.h"
#include "geology/cross_validation/intercept_scores.h"
#include "geology/fields/scores.h"
#include "geology/geological_model.h"
#include "geology/options/model_options.h"
#include "geology/structure/geological_control.h"

namespace isolith {

struct ValidationOptions {
  int folds = 5;
  ModelOptions model{};  ///< the servo and cleaning, which work on blocks, have no part
};

[[nodiscard]] Parameters parameters_of(ValidationOptions& options);

struct Validation {
  std::size_t holes = 0;
  std::vector<int> folds;       ///< of each sample
  std::vector<int> categories;  ///< of each sample, as modelled without its fold
  FieldTable probabilities;
  Scores model;
  Scores nearest;  ///< of giving each sample the rock of the nearest one outside its fold
  std::vector<InterceptScore> intercepts{};  ///< of each rock
};

/// Takes a fold's model, the rows of the samples that it has not seen, and a Progress that only hears a
/// cancel. A fold has no model if the other holes logged only one rock.
using FoldSink =
    std::function<void(const GeologicalModel& model, std::span<const std::size_t> rows, Progress&)>;

/// Leaves out each fold of holes in turn, and models it from the others. Whatever the options leave open
/// is chosen anew each time, without the fold. Throws InputError for fewer than two holes.
[[nodiscard]] Validation validate(const Drillholes& drilling, const ValidationOptions& options,
                                  Progress& progress, const GeologicalControl& control = {},
                                  const FoldSink& each_fold = {});

}  // namespace isolith
