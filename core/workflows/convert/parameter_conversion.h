#pragma once

#include <filesystem>

#include "base/progress.h"

namespace isolith {

/// Whether either name is that of one of SGeMS's parameter or variogram files.
[[nodiscard]] bool converts_parameters(const std::filesystem::path& from, const std::filesystem::path& to);

/// Between SGeMS's XML and a line of text: a variogram as --variogram takes it, or parameters as the
/// RunGeostatAlgorithm command. Throws InputError.
void convert_parameters(const std::filesystem::path& from, const std::filesystem::path& to,
                        Progress& progress);

}  // namespace isolith
