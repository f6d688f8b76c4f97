#pragma once

#include <string>

namespace isolith {

/// The bytes that this process may use: the machine's memory, or less under a limit on the process or
/// its container.
[[nodiscard]] double memory_limit();

/// As "12.5 GB".
[[nodiscard]] std::string bytes_text(double bytes);

/// Throws InputError, "WORK needs about 12 GB of memory, and only 4 GB can be used here. ADVICE", unless that
/// fits.
void require_memory(double bytes, const std::string& work, const std::string& advice);

}  // namespace isolith
