#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/samples/sample_input.h"
#include "geology/trends/surface_points.h"

namespace isolith {

[[nodiscard]] Parameter surface_points_parameter(std::filesystem::path& file);

/// None if the path is empty. `category` is the samples' column of rocks, and `spelling` gives the names of
/// the coordinate columns and the missing-value codes. Throws InputError.
[[nodiscard]] std::vector<SurfacePoint> read_surface_points(const std::filesystem::path& file,
                                                            const SampleInput& spelling,
                                                            const std::string& category, Progress& progress);

}  // namespace isolith
