#include "formats/files/atomic_file.h"

#include <cerrno>
#include <random>
#include <system_error>

#include "base/error.h"
#include "formats/files/file_in_use.h"

namespace isolith {

std::filesystem::path scratch_name(const std::filesystem::path& file) {
  std::random_device entropy;
  return file.parent_path() / fmt::format(".isolith-partial-{:08x}{:08x}", entropy(), entropy());
}

void write_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write) {
  namespace fs = std::filesystem;
  const auto failure = [&] {
    return fmt::format("cannot write {}: {}.", file.string(), std::generic_category().message(errno));
  };
  std::error_code ignored;
  if (fs::is_directory(file, ignored))
    throw InputError(fmt::format("{} is a folder; give a file's name.", file.string()));
  if (file.has_parent_path()) fs::create_directories(file.parent_path(), ignored);
  // Renaming over a device or a pipe would replace it, and over a link would cut it.
  const bool direct = fs::is_other(file, ignored);
  const fs::path target = !direct && fs::is_symlink(file, ignored) ? fs::weakly_canonical(file) : file;
  const fs::path scratch = direct ? target : scratch_name(target);
  if (!direct) refuse_file_in_use(target);
  try {
    std::ofstream out(scratch, std::ios::binary);
    if (!out) throw InputError(failure());
    try {
      write(out);
    } catch (const std::ios::failure&) {
      if (out) throw;
      throw std::runtime_error(failure());
    }
    out.close();
    if (!out) throw std::runtime_error(failure());
    if (!direct) move_into(scratch, target);
  } catch (...) {
    if (!direct) fs::remove(scratch, ignored);
    throw;
  }
}

}  // namespace isolith
