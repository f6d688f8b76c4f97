#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "base/progress.h"

namespace isolith {

struct Checksum {
  std::uint64_t bytes = 0;
  std::string sha256{};  ///< in lower-case hexadecimal, as sha256sum prints it
};

/// Nothing for what is not a readable, regular file: a pipe cannot be read a second time.
[[nodiscard]] std::optional<Checksum> checksum_of(const std::filesystem::path& file, Progress& progress);

[[nodiscard]] std::string sha256_of(std::string_view text);

}  // namespace isolith
