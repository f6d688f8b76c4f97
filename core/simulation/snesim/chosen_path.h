#pragma once

#include "base/progress.h"
#include "geometry/targets.h"
#include "simulation/snesim/snesim_data.h"
#include "simulation/snesim/snesim_options.h"
#include "simulation/snesim/training_image.h"

namespace isolith {

/// The options with their sweep and their levels settled, as far as those were left open.
///
/// A random path starts a channel in many places, and the pieces need not meet. A level that is coarser than
/// the channel is wide makes that worse. So long, narrow bodies are swept from one end, on the coarsest level
/// that still has a node in each. Other images, and any whose levels are given, get a random path.
[[nodiscard]] SnesimOptions with_chosen_path(SnesimOptions options, const TrainingImage& image,
                                             const Targets& targets, const SnesimData& data,
                                             Progress& progress);

}  // namespace isolith
