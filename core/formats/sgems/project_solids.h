// The solids of a project: an index, and for each solid its vertices and its triangles as NumPy arrays.
#pragma once

#include <filesystem>
#include <map>

#include "base/progress.h"
#include "geometry/mesh.h"

namespace isolith {

/// Apart from the project's own hidden folder, so that a release without solids keeps them when it saves.
inline constexpr const char* project_solids_folder = ".isolith-solids";

using NamedSolids = std::map<std::string, std::vector<Solid>>;

/// Throws InputError.
[[nodiscard]] NamedSolids read_project_solids(const std::filesystem::path& project, Progress& progress);
void write_project_solids(const std::filesystem::path& project, const NamedSolids& solids);

}  // namespace isolith
