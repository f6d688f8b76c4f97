#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/parameter.h"

namespace isolith {

/// A flag that may be repeated, with a file each time. It is known by its kind, lines, and its syntax, FILE.
[[nodiscard]] Parameter parameter(std::string name, std::vector<std::filesystem::path>& field, About about);

/// Likewise for one table that may come in several files, whose syntax is TABLE. A single file is recorded as
/// a plain path is.
[[nodiscard]] Parameter parameter(std::string name, std::filesystem::path& first,
                                  std::vector<std::filesystem::path>& more, About about);

/// Whether it is either of those.
[[nodiscard]] bool is_path_list(const Parameter& parameter);
/// Whether it is recorded as a list.
[[nodiscard]] bool has_several_values(const Parameter& parameter);

/// The files or folders that a path or a list of them names. None for any other parameter.
[[nodiscard]] std::vector<std::string> paths_of(const Parameter& parameter);

}  // namespace isolith
