#include "formats/files/atomic_folder.h"

#include <optional>

#include "base/error.h"
#include "formats/files/atomic_file.h"
#include "formats/files/file_in_use.h"
#include "formats/files/kept_files.h"
#include "formats/files/staging.h"

namespace isolith {
namespace {

/// Where two folders cannot be exchanged. The earlier one waits outside the staging, which a later run
/// would clear after a crash.
void replace_in_two_steps(const std::filesystem::path& fresh, const std::filesystem::path& target) {
  namespace fs = std::filesystem;
  if (!fs::exists(target)) return fs::rename(fresh, target);
  fs::permissions(fresh, fs::status(target).permissions());
  const fs::path aside = scratch_name(target);
  fs::rename(target, aside);
  std::error_code failure;
  fs::rename(fresh, target, failure);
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
  fs::path target;
  std::optional<Staging> staging;
  try {
    target = results_path(folder);
    if (fs::exists(target) && !fs::is_directory(target))
      throw InputError(fmt::format("{} is a file, not a folder; use another name.", folder.string()));
    staging.emplace(target, true);
  } catch (const ParameterError& error) {
    throw InputError(fmt::format("cannot write {}: {}", folder.string(), error.cause()));
  }
  write(staging->path());
  for (const fs::path& file : files_under(target)) refuse_file_in_use(file);
  if (!staging->replace_folder()) replace_in_two_steps(staging->path(), target);
}

}  // namespace isolith
