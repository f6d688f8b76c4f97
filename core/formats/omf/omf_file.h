#pragma once

#include <filesystem>

#include "base/progress.h"
#include "data/dataset.h"

// Open Mining Format 1: blocks, points, lines and solids. Both throw InputError.

namespace isolith {

[[nodiscard]] Dataset read_omf(const std::filesystem::path& file, Progress& progress);
void write_omf(const std::filesystem::path& file, const Dataset& content, Progress& progress);

}  // namespace isolith
