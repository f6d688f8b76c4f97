#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace isolith::fuzz {

/// The parsers' names. Each has a folder of inputs under test_data/fuzz.
[[nodiscard]] std::vector<std::string> parser_names();

/// Gives the bytes to a parser, by way of `folder`, which is its own. False if it refuses them with an
/// InputError; anything else that it throws is a fault.
bool parse(std::string_view parser, std::string_view bytes, const std::filesystem::path& folder);

}  // namespace isolith::fuzz
