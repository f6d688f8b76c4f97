#pragma once

#include "geology/rock_model.h"

namespace isolith {

/// The first half of model_rocks: the distances, omega and what else was chosen, the flags and the scores.
[[nodiscard]] RockModel model_fields(const Samples& samples, const Targets& targets,
                                     const ModelOptions& options, Progress& progress,
                                     const std::optional<Surface>& topography = {});

}  // namespace isolith
