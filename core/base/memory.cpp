#include "base/memory.h"

#include <filesystem>

#include "base/error.h"

namespace isolith {

std::string bytes_text(double bytes) {
  return bytes < 1e9 ? fmt::format("{:.0f} MB", bytes / 1e6) : fmt::format("{:.1f} GB", bytes / 1e9);
}

void require_memory(double bytes, const std::string& work, const std::string& advice) {
  // Any machine has this much, so small work does not ask.
  if (bytes < 64e6) return;
  if (const double limit = memory_limit(); bytes > limit) {
    throw InputError(fmt::format("{} needs about {} of memory, and only {} can be used here. {}", work,
                                 bytes_text(bytes), bytes_text(limit), advice));
  }
}

void require_target_memory(std::size_t targets, double bytes_each, const std::string& work,
                           const std::string& advice) {
  require_memory(static_cast<double>(targets) * bytes_each, fmt::format("{} {} blocks", work, targets),
                 fmt::format("Use fewer or larger blocks{}.", advice));
}

void require_disk(const std::filesystem::path& place, double bytes, const std::string& name) {
  std::error_code unknown;
  const auto disk = std::filesystem::space(place, unknown);
  if (unknown || disk.capacity == 0 || bytes < 1e6 + static_cast<double>(disk.available)) return;
  throw InputError(fmt::format("{} needs {} of disk, and only {} are free. Make room, or ask for less.", name,
                               bytes_text(bytes), bytes_text(static_cast<double>(disk.available))));
}

}  // namespace isolith
