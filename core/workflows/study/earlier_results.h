// Which files in a folder of results are still as a run left them.
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "base/progress.h"

namespace isolith {

/// Writes summary.json in `folder`, with the checksums of the other files that it lists, and a seal on
/// itself. A large file is stamped instead, so that it is never read again.
void write_sealed_summary(const std::filesystem::path& folder, nlohmann::ordered_json summary,
                          Progress& progress);

/// The names of the files that a summary lists, and that are still in its folder.
[[nodiscard]] std::vector<std::string> listed_results(const std::filesystem::path& folder,
                                                      const nlohmann::ordered_json& summary);

/// Those of them that `command` wrote, and that have not changed since. Release 0.1 did not record that.
[[nodiscard]] std::vector<std::string> unchanged_results(const std::filesystem::path& folder,
                                                         const nlohmann::ordered_json& summary,
                                                         const std::string& command, Progress& progress);

}  // namespace isolith
