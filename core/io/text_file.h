#pragma once

#include <filesystem>
#include <string>

#include "base/progress.h"

namespace isolith {

/// A text file as UTF-8, from UTF-8, UTF-16, UTF-32 or a code page, without byte-order marks and with
/// no-break spaces as plain ones. Throws InputError, also for workbooks and other binary files.
[[nodiscard]] std::string read_text(const std::filesystem::path& file, Progress& progress);

}  // namespace isolith
