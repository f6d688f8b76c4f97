#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "base/progress.h"

namespace isolith {

inline constexpr std::uintmax_t max_text_bytes = 4'000'000'000;

/// A whole file as it is. Throws InputError.
[[nodiscard]] std::string file_bytes(const std::filesystem::path& file);

/// A text file as UTF-8, from UTF-8, UTF-16, UTF-32 or a code page, without byte-order marks and with
/// no-break spaces as plain ones. Throws InputError, also for workbooks and other binary files.
[[nodiscard]] std::string read_text(const std::filesystem::path& file, Progress& progress);

/// The same for a file's bytes. `source` names it in messages.
[[nodiscard]] std::string decoded_text(std::string text, const std::string& source, Progress& progress);

}  // namespace isolith
