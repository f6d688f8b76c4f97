#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isolith {

/// A user's name, such as a rock's, as a file's name without its ending, on any system. Letters, digits,
/// inner spaces and dots, and _ - + ( ) stay; anything else becomes _.
[[nodiscard]] std::string safe_file_name(std::string_view name);

/// The same for files that share a folder. Those that would clash, even where case is ignored, get -2, -3...
[[nodiscard]] std::vector<std::string> safe_file_names(std::span<const std::string> names);

}  // namespace isolith
