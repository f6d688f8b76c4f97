#pragma once

#include <span>
#include <string>
#include <vector>

namespace isolith {

/// Reads entries of the form "NAME=VALUE", several to a line if they are separated by " | ".
/// Gives each category's value, empty where it has none. Throws ParameterError against `parameter`.
[[nodiscard]] std::vector<std::string> values_by_category(const std::string& parameter,
                                                          std::span<const std::string> entries,
                                                          std::span<const std::string> names);

/// The entries that give each category its value, apart from the empty ones.
[[nodiscard]] std::vector<std::string> entries_by_category(std::span<const std::string> values,
                                                           std::span<const std::string> names);

}  // namespace isolith
