#include "objects/stored_files.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/files/checksum.h"
#include "formats/files/staging.h"
#include "formats/files/text_file.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

constexpr const char* stored_files_entry = "(files)";

/// Replaced whole, so that a checkpoint keeps its own.
struct StoredFileList : Named_interface {
  explicit StoredFileList(StoredFiles all) : files(std::move(all)) {}
  StoredFiles files;
};

void set_stored_files(StoredFiles files) {
  manager_at(studies_manager).delete_interface(stored_files_entry);
  manager_at(studies_manager).store(stored_files_entry, new StoredFileList(std::move(files)));
}

}  // namespace

StoredFile::StoredFile() {
  static std::weak_ptr<const Staging> shared;
  static std::size_t count = 0;
  auto folder = shared.lock();
  if (!folder)
    shared = folder =
        std::make_shared<const Staging>(std::filesystem::temp_directory_path() / "isolith-project");
  path_ = folder->scratch() / std::to_string(++count);
  folder_ = folder;
}

StoredFile::~StoredFile() {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

StoredFile::Shared StoredFile::copy_of(const std::filesystem::path& file) {
  const std::shared_ptr<StoredFile> made(new StoredFile);
  std::error_code failure;
  if (!std::filesystem::copy_file(file, made->path_, failure))
    throw InputError(
        fmt::format("{} cannot be copied into the project: {}.", file.string(), failure.message()));
  // A copy of a file that is read-only could not be removed on Windows.
  std::filesystem::permissions(made->path_, std::filesystem::perms::owner_write,
                               std::filesystem::perm_options::add, failure);
  Progress unheard;
  made->sha256_ = checksum_of(made->path_, unheard).value_or(Checksum()).sha256;
  return made;
}

StoredFile::Shared StoredFile::of_text(std::string_view text) {
  const std::shared_ptr<StoredFile> made(new StoredFile);
  write_file(made->path_, [&](std::ostream& out) { out << text; });
  made->sha256_ = sha256_of(text);
  return made;
}

std::string StoredFile::bytes() const { return file_bytes(path_); }

StoredFiles stored_files() {
  const auto* list =
      dynamic_cast<StoredFileList*>(manager_at(studies_manager).interface(stored_files_entry).raw_ptr());
  return list ? list->files : StoredFiles();
}

void store_file(const std::string& name, StoredFile::Shared file) {
  const auto parts = split(name, "/");
  const auto leaves = [](const std::string& part) { return part.empty() || part.starts_with('.'); };
  if (parts.empty() || std::ranges::any_of(parts, leaves) || name != join(parts, "/") ||
      name.find_first_of("\\:") != std::string::npos)
    throw InputError(
        fmt::format("\"{}\" cannot name a file of the project; give a name like model/geology.toml.", name));
  StoredFiles files = stored_files();
  files.erase(name);
  if (file) files.emplace(name, std::move(file));
  set_stored_files(std::move(files));
}

void remove_stored_files(const std::string& prefix) {
  StoredFiles files = stored_files();
  std::erase_if(files, [&](const auto& each) { return each.first.starts_with(prefix); });
  set_stored_files(std::move(files));
}

std::string stored_text(const StoredFiles& files, const std::string& name) {
  const auto found = files.find(name);
  return found == files.end() ? "" : found->second->bytes();
}

}  // namespace isolith::host
