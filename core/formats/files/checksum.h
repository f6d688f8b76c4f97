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

/// A result above this size is not worth reading again only for its checksum.
inline constexpr std::uint64_t large_file_bytes = 64 << 20;

/// Nothing for what is not a readable, regular file: a pipe cannot be read a second time. It stops once it
/// has read `enough` bytes.
[[nodiscard]] std::optional<Checksum> checksum_of(const std::filesystem::path& file, Progress& progress,
                                                  std::uint64_t enough = UINT64_MAX);

[[nodiscard]] std::string sha256_of(std::string_view text);

}  // namespace isolith
