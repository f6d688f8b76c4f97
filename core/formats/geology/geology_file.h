#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/progress.h"
#include "geology/structure/geology.h"
#include "geometry/grid.h"

// geology.toml, which docs/reference/geology.md describes.

namespace isolith {

/// It is raised when an earlier release would misread the file.
inline constexpr int geology_format = 1;

inline constexpr const char* geology_file_name = "geology.toml";

/// What the run that wrote the file came to, for the next to set its own beside.
struct LastRun {
  Grid grid;
  std::vector<std::pair<std::string, double>> volumes{};
  bool grid_is_given = false;  ///< by the user, and not laid over the samples
  std::size_t holes = 0;       ///< 0 if unknown
  bool topography = false;
};

struct GeologyFile {
  Geology geology{};
  std::optional<double> composite{};  ///< the length into which the logs were cut
  std::optional<LastRun> last_run{};
};

/// Throws InputError that names the source and the line.
[[nodiscard]] GeologyFile parse_geology(std::string_view text, const std::string& source, Progress& progress);
[[nodiscard]] GeologyFile read_geology(const std::filesystem::path& file, Progress& progress);

[[nodiscard]] std::string geology_text(const GeologyFile& content);
void write_geology(const std::filesystem::path& file, const GeologyFile& content);

}  // namespace isolith
