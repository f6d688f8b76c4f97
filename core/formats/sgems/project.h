// SGeMS's <name>.prj folders. Faults are InputErrors that name the file.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "formats/sgems/sgems_object.h"
#include "geometry/mesh.h"
#include "statistics/named_distribution.h"

namespace isolith {

/// Raised when an earlier release would misread a project. Those of SGeMS and ar2gems state none.
inline constexpr int project_format = 1;

struct SgemsProject {
  std::vector<SgemsObject> objects{};
  std::vector<CategoryTable> definitions{};  ///< those that no object uses
  std::vector<NamedDistribution> distributions{};
  /// By name. SGeMS has no such objects, so they go in a folder that it passes over.
  std::map<std::string, std::vector<Solid>> solids{};
  /// The files of its models, each under a relative path with the place where it now lies. They go in such a
  /// folder too, which earlier releases keep.
  std::map<std::string, std::filesystem::path> files{};
};

/// Reads the object folders, binary objects and distribution files in a folder, and warns of anything else.
[[nodiscard]] SgemsProject read_sgems_project(const std::filesystem::path& folder, Progress& progress);

/// Writes atomically, and loses nothing. Of an earlier project in that place, it replaces what
/// read_sgems_project reads and keeps the rest.
void write_sgems_project(const std::filesystem::path& folder, const SgemsProject& project, Progress& progress,
                         float no_data = ar2gems_no_data);

}  // namespace isolith
