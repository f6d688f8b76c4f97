#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/parameter.h"

namespace isolith {

/// A flag that may be repeated, with a file each time. It is known by its kind, lines, and its syntax, FILE.
[[nodiscard]] Parameter parameter(std::string name, std::vector<std::filesystem::path>& field, About about);

[[nodiscard]] bool is_path_list(const Parameter& parameter);

/// The files or folders that a path or a list of them names. None for any other parameter.
[[nodiscard]] std::vector<std::string> paths_of(const Parameter& parameter);

}  // namespace isolith
