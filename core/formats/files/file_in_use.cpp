#include "formats/files/file_in_use.h"

#include "base/error.h"
#include "formats/files/native_files.h"

namespace isolith {

std::string in_use_text(const std::filesystem::path& file) {
  return fmt::format("{} is open in another program, such as Excel", file.string());
}

void refuse_file_in_use(const std::filesystem::path& file) {
  if (is_in_use(file)) throw InputError(in_use_text(file) + ". Close it there, and run this again.");
}

void move_into(const std::filesystem::path& from, const std::filesystem::path& to) {
  std::error_code failure;
  if (move_file(from, to, failure); !failure) return;
  refuse_file_in_use(to);
  refuse_file_in_use(from);
  throw std::filesystem::filesystem_error("cannot rename", from, to, failure);
}

}  // namespace isolith
