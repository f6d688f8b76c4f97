#include "support/files.h"

#include <iterator>

#include "base/error.h"
#include "formats/files/atomic_file.h"

namespace isolith::test {
namespace fs = std::filesystem;

fs::path shared_data(const std::string& name) {
  return fs::path(ISOLITH_SOURCE_DIR) / "../shared/data" / name;
}

ScratchFolder::ScratchFolder() : path_(scratch_name(fs::temp_directory_path() / "test")) {
  fs::create_directory(path_);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path ScratchFolder::write(const std::string& name, std::string_view content) const {
  write_file(path_ / name, [&](std::ostream& out) { out << content; });
  return path_ / name;
}

std::string file_text(const fs::path& file) {
  std::ifstream in(file, std::ios::binary);
  return {std::istreambuf_iterator<char>(in), {}};
}

std::string input_error(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(no error)";
}

}  // namespace isolith::test
