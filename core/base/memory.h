#pragma once

#include <cstddef>
#include <filesystem>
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

/// The same for work that takes so many bytes for each block or point. `advice` follows the usual one.
void require_target_memory(std::size_t targets, double bytes_each, const std::string& work,
                           const std::string& advice = "");

/// Throws InputError unless the disk that holds `place` has room for a file called `name`.
void require_disk(const std::filesystem::path& place, double bytes, const std::string& name);

}  // namespace isolith
