#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/mesh.h"

namespace isolith {

/// Whether the file's ending is .obj, .stl, .ply or .dxf.
[[nodiscard]] bool is_solid_file(const std::filesystem::path& file);

/// Writes atomically, in the format of the file's ending, and rounds no coordinate: STL is binary only
/// where single precision holds them all. Throws InputError.
void write_solids(const std::filesystem::path& file, std::span<const Solid> solids, Progress& progress);
inline void write_solid(const std::filesystem::path& file, const Solid& solid, Progress& progress) {
  write_solids(file, {&solid, 1}, progress);
}

/// The welded solids of a file, or of the files in a folder: one for each OBJ object, STL solid or DXF
/// layer. A file's only solid is named after the file. There is at least one. Throws InputError.
[[nodiscard]] std::vector<Solid> read_solids(const std::filesystem::path& path, Progress& progress);

}  // namespace isolith
