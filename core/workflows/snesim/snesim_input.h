#pragma once

#include <filesystem>
#include <string>

#include "formats/samples/sample_input.h"
#include "geometry/targets.h"
#include "simulation/snesim/snesim_data.h"
#include "simulation/snesim/training_image.h"

namespace isolith {

/// The files that give SNESIM values for blocks and layers. Each may be left out.
struct SnesimInput {
  std::filesystem::path frozen{};
  std::string frozen_column{};
  std::filesystem::path soft{};
  std::string soft_columns{};
  std::filesystem::path vertical_proportions{};
  std::string vertical_columns{};
  std::filesystem::path zones{};
  std::string rotation_zones{};
  std::string affinity_zones{};
};

[[nodiscard]] Parameters parameters_of(SnesimInput& input);

/// Everything but the samples. The targets are on `grid`. Throws InputError.
[[nodiscard]] SnesimData read_snesim_data(const SnesimInput& input, const TrainingImage& image,
                                          const Targets& targets, const Grid& grid,
                                          const SampleInput& spelling, Progress& progress);

}  // namespace isolith
