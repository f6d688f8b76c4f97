// A model's study in two steps, for callers that keep the fitted model and ask it about many targets.
#pragma once

#include "workflows/model/model_study.h"

namespace isolith {

struct FittedDeposit {
  Samples samples;  ///< with any interpreted points
  std::optional<Surface> topography;
  Targets targets;  ///< the study's own, inside its limits and with the air
  FittedRocks rocks;
  std::optional<LastRun> earlier;  ///< of the geology that was given
  std::vector<Point> logged;       ///< the places of the samples as read, over which blocks are laid
  bool in_plan = false;            ///< whether they came without elevations
  ModelExtent extent{};            ///< from which `targets` come
  GeologicalControl control{};     ///< what the model was fitted with
};

/// Reads the study's inputs, and fits its model. What `study` leaves open is filled in. Throws InputError.
[[nodiscard]] FittedDeposit fit_deposit(ModelStudy& study, Progress& progress, FitMemory* memory = nullptr);

/// What geology.toml keeps of a study that has been fitted, but for the volumes. Empty for loose points.
[[nodiscard]] std::optional<LastRun> run_record(const ModelStudy& study, const GeologicalModel& model);

/// The fields from which to make solids in a grid's box. Samples in plan are taken to lie in its one layer.
[[nodiscard]] FieldFunction fields_to_mesh(const FittedDeposit& fitted, const Grid& blocks);

/// The model at any targets. Samples in plan are taken to lie at the level of loose points or of one layer.
[[nodiscard]] ModelledDeposit deposit_at(const FittedDeposit& fitted, Targets targets, Progress& progress);

}  // namespace isolith
