#pragma once

#include <filesystem>

#include "base/progress.h"
#include "data/dataset.h"

// VTK's legacy format: one object, or solids. Both throw InputError.

namespace isolith {

[[nodiscard]] Dataset read_vtk(const std::filesystem::path& file, Progress& progress);
void write_vtk(const std::filesystem::path& file, const Dataset& content, Progress& progress);

}  // namespace isolith
