#pragma once

#include <filesystem>
#include <fstream>
#include <functional>
#include <ostream>

namespace isolith {

/// Writes a binary file, making its folder if need be. The file is replaced only once `write` has
/// returned and every byte is out, so a failure or a full disk leaves the earlier one whole.
void write_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write);

/// A hidden name beside `file` that no other run is using.
[[nodiscard]] std::filesystem::path scratch_name(const std::filesystem::path& file);

}  // namespace isolith
