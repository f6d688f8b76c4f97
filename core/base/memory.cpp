#include "base/memory.h"

#ifdef _WIN32
#define NOMINMAX
#include <windows.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "base/error.h"

namespace isolith {

std::string bytes_text(double bytes) {
  return bytes < 1e9 ? fmt::format("{:.0f} MB", bytes / 1e6) : fmt::format("{:.1f} GB", bytes / 1e9);
}

#ifdef _WIN32

double memory_limit() {
  MEMORYSTATUSEX status{.dwLength = sizeof(MEMORYSTATUSEX)};
  GlobalMemoryStatusEx(&status);
  return static_cast<double>(std::min(status.ullTotalPhys, status.ullTotalVirtual));
}

#else

double memory_limit() {
  double limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit set{}; getrlimit(resource, &set) == 0)
      limit = std::min(limit, static_cast<double>(set.rlim_cur));
  }
  const auto obey = [&](const std::filesystem::path& file) {
    if (double bytes = 0; std::ifstream(file) >> bytes) limit = std::min(limit, bytes);
  };
  obey("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  // A container or a cluster's job may set its limit on any control group above this process's own.
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (!line.starts_with("0::")) continue;
    std::filesystem::path group = "/sys/fs/cgroup";
    for (const auto& name : std::filesystem::path("." + line.substr(3))) obey((group /= name) / "memory.max");
  }
  return limit;
}

#endif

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
