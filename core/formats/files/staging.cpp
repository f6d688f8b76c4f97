#include "formats/files/staging.h"

#include <algorithm>
#include <random>

#include "base/error.h"
#include "formats/files/checksum.h"
#include "formats/files/native_files.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

/// In a staging: its lock, and where the earlier results wait if they cannot be exchanged in one step.
constexpr const char* staging_lock = "lock";
constexpr const char* staging_aside = "earlier";

/// The lock goes last, so that a crash leaves either a folder that can be locked or an empty one. Earlier
/// results that nothing has replaced are put back. If they cannot be, the staging stays for a later run.
void remove_staging(const fs::path& root, int lock, const fs::path& results) {
  std::error_code ignored;
  if (fs::exists(root / staging_aside, ignored) && !fs::exists(results, ignored)) {
    std::error_code failure;
    if (move_file(root / staging_aside, results, failure); failure) return unlock_file(lock);
  }
  for (const auto& entry : fs::directory_iterator(root, ignored)) {
    if (entry.path().filename() != staging_lock) fs::remove_all(entry, ignored);
  }
  unlock_file(lock);
  fs::remove_all(root, ignored);
}

void remove_abandoned(const fs::path& folder, const std::string& prefix, const fs::path& results) {
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (!entry.path().filename().string().starts_with(prefix) || fs::remove(entry, ignored)) continue;
    const int lock = lock_file(entry.path() / staging_lock, false);
    if (lock >= 0) remove_staging(entry, lock, results);
  }
}

ParameterError unwritable(const fs::path& folder, const std::error_code& error) {
  return {"out", fmt::format("cannot write in {}: {}.", folder.string(), error.message())};
}

bool lies_in(const fs::path& inner, const fs::path& outer) {
  return std::ranges::mismatch(outer, inner).in1 == outer.end();
}

}  // namespace

fs::path results_path(const fs::path& folder) {
  std::error_code error;
  const fs::path path = fs::weakly_canonical(fs::absolute(folder, error), error);
  if (error) throw unwritable(folder, error);
  return path.has_filename() ? path : path.parent_path();
}

fs::path nearest_existing(fs::path path) {
  while (path.has_relative_path() && !fs::exists(path)) path = path.parent_path();
  return path;
}

std::string hidden_name_for(const fs::path& results, const std::string& word) {
  return fmt::format(".isolith-{}-{:.8}", word, sha256_of(results.string()));
}

Staging::Staging(const fs::path& results, bool beside) : results_(results) {
  // In the nearest folder that exists, so that a failed run makes none.
  const fs::path existing = nearest_existing(beside ? results.parent_path() : results);
  if (!fs::exists(existing))
    throw ParameterError(
        "out", fmt::format("cannot write in {}: there is no such drive or share.", results.string()));
  if (!fs::is_directory(existing))
    throw ParameterError("out", fmt::format("{} is a file, not a folder.", existing.string()));
  const std::string prefix = hidden_name_for(results, "partial");
  remove_abandoned(existing, prefix, results);
  remove_abandoned(existing.parent_path(), prefix, results);
  root_ = existing / fmt::format("{}{:08x}", prefix, std::random_device()());
  std::error_code error;
  // Until it is locked, another run may take it for abandoned.
  for (int tries = 0; tries < 3 && lock_ < 0; ++tries) {
    fs::create_directory(root_, error);
    lock_ = lock_file(root_ / staging_lock, true);
  }
  if (fs::create_directories(path(), error); error) throw unwritable(results, error);
}

Staging::~Staging() { remove_staging(root_, lock_, results_); }

bool Staging::replace_folder() {
  if (fs::exists(results_)) return exchange_folders(path(), results_, root_ / staging_aside);
  fs::create_directories(results_.parent_path());
  std::error_code failure;
  move_file(path(), results_, failure);
  return !failure;
}

bool Staging::swap_in(const std::vector<fs::path>& earlier) {
  if (!fs::exists(results_)) return replace_folder();
  std::error_code failure;
  // Whoever stands in the folder would be left in a deleted one.
  if (lies_in(fs::current_path(failure), results_)) return false;
  for (fs::recursive_directory_iterator entry(results_, failure), end; entry != end;
       entry.increment(failure)) {
    const auto holds = [&](const fs::path& file) { return lies_in(file, entry->path()); };
    if (entry->path() == root_) {
      entry.disable_recursion_pending();
    } else if (std::ranges::none_of(earlier, holds)) {
      return false;
    }
  }
  const fs::path beside = results_.parent_path() / root_.filename();
  if (!failure && beside != root_) move_locked_folder(root_, beside, staging_lock, lock_, failure);
  if (failure) return false;
  root_ = beside;
  return replace_folder();
}

}  // namespace isolith
