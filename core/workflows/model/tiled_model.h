#pragma once

#include "workflows/model/model_study.h"

namespace isolith {

/// A model's study with --tile, once it has been read and fitted.
struct TiledModel {
  const ModelStudy& study;
  const Samples& samples;
  const Targets& blocks;       ///< a grid's, inside the limits
  std::vector<double> ground;  ///< see column_elevations; empty without a topography
  const FittedRocks& fitted;

  [[nodiscard]] Grid grid() const { return blocks.grid().value_or(Grid()); }
};

/// Throws ParameterError for what needs the whole grid at once.
void check_tiled_model(const ModelStudy& study);

/// Writes the blocks, the realizations and the volumes, and holds one tile at a time.
ModelOutcome write_tiled_model(const TiledModel& model, StudyFolder& folder, nlohmann::ordered_json& results,
                               Progress& progress);

}  // namespace isolith
