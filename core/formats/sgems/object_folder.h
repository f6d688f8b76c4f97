// SGeMS's <object>.grid folders, of which its projects are made. Faults are InputErrors that name the file.
#pragma once

#include <filesystem>
#include <string>

#include "formats/sgems/sgems_object.h"

namespace isolith {

/// Whether the path is a folder with a grid_geometry.xml, or is that file.
[[nodiscard]] bool is_object_folder(const std::filesystem::path& path);
/// The type that a folder states, if it is not one that read_object_folder takes, such as Log_data_grid.
[[nodiscard]] std::string foreign_object_type(const std::filesystem::path& folder, Progress& progress);

/// Reads what either host wrote, with no-data as NaN.
[[nodiscard]] SgemsObject read_object_folder(const std::filesystem::path& path, Progress& progress);

/// Writes atomically, and loses nothing. What SGeMS's layout has no place for, such as coordinates in double
/// precision, goes in files and attributes that SGeMS passes over.
void write_object_folder(const std::filesystem::path& folder, const SgemsObject& object, Progress& progress,
                         float no_data = ar2gems_no_data);

}  // namespace isolith
