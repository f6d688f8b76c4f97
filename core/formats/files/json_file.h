// The JSON files of a study, which state their format.
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace isolith {

/// Each is raised when an earlier release would misread the file.
inline constexpr int study_format = 1;
inline constexpr int summary_format = 1;

/// Throws InputError that names the file, also for a "format" above `known_format`.
[[nodiscard]] nlohmann::ordered_json read_json(const std::filesystem::path& file, int known_format);

/// The summary.json of a folder of results. It is null if there is none, or if it is not JSON; a newer format
/// is refused.
[[nodiscard]] nlohmann::ordered_json summary_in(const std::filesystem::path& folder);

/// What write_json writes.
[[nodiscard]] std::string json_text(const nlohmann::ordered_json& content);
void write_json(const std::filesystem::path& file, const nlohmann::ordered_json& content);

}  // namespace isolith
