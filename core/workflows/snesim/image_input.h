#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "simulation/snesim/training_image.h"

namespace isolith {

/// Where a training image comes from.
struct ImageInput {
  std::filesystem::path file{};
  std::string column{};
  std::vector<double> size{};
  std::string region{};
};

[[nodiscard]] Parameters parameters_of(ImageInput& input);

/// Reads a binary SGeMS grid, GSLIB text that states its size, or a table of block centres.
/// `spelling` gives the names of the coordinate columns and the missing-value codes. Throws InputError.
[[nodiscard]] TrainingImage read_training_image(const ImageInput& input, const SampleInput& spelling,
                                                Progress& progress);

}  // namespace isolith
