#include "io/atomic_folder.h"

#include <cstdio>

#include "base/error.h"
#include "io/atomic_file.h"

#ifdef __linux__
#include <fcntl.h>
#endif

namespace isolith {
namespace {

/// Leaves the earlier folder at `staging`, or removes it.
void swap_folder_in(const std::filesystem::path& staging, const std::filesystem::path& target) {
  namespace fs = std::filesystem;
  if (!fs::exists(target)) return fs::rename(staging, target);
  fs::permissions(staging, fs::status(target).permissions());
#ifdef RENAME_EXCHANGE
  if (renameat2(AT_FDCWD, staging.c_str(), AT_FDCWD, target.c_str(), RENAME_EXCHANGE) == 0) return;
#endif
  const fs::path aside = scratch_name(target);
  fs::rename(target, aside);
  std::error_code failure;
  fs::rename(staging, target, failure);
  if (failure) {
    fs::rename(aside, target);
    throw fs::filesystem_error("cannot replace the folder", target, failure);
  }
  fs::remove_all(aside, failure);
}

}  // namespace

void write_folder(const std::filesystem::path& folder,
                  const std::function<void(const std::filesystem::path& staging)>& write) {
  namespace fs = std::filesystem;
  std::error_code failure;
  fs::path target = fs::weakly_canonical(fs::absolute(folder), failure);
  if (!target.has_filename()) target = target.parent_path();
  if (!failure && fs::exists(target) && !fs::is_directory(target))
    throw InputError(fmt::format("{} is a file, not a folder; use another name.", folder.string()));
  const fs::path staging = scratch_name(target);
  if (!failure) fs::create_directories(staging, failure);
  if (failure) throw InputError(fmt::format("cannot write {}: {}.", folder.string(), failure.message()));
  try {
    write(staging);
    swap_folder_in(staging, target);
  } catch (...) {
    fs::remove_all(staging, failure);
    throw;
  }
  fs::remove_all(staging, failure);
}

}  // namespace isolith
