// The files that a project holds, such as a model's tables and its geology.toml. SGeMS has none.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace isolith::host {

/// Holds the stored files, and whatever else belongs to the project's models.
inline const std::string studies_manager = "/Studies";

/// The content of a file, which never changes. It waits in a temporary folder for as long as anything, such
/// as a checkpoint, refers to it. All throws InputError.
class StoredFile {
 public:
  using Shared = std::shared_ptr<const StoredFile>;

  [[nodiscard]] static Shared copy_of(const std::filesystem::path& file);
  [[nodiscard]] static Shared of_text(std::string_view text);
  StoredFile(const StoredFile&) = delete;
  StoredFile& operator=(const StoredFile&) = delete;
  ~StoredFile();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] const std::string& sha256() const { return sha256_; }
  [[nodiscard]] std::string bytes() const;

 private:
  StoredFile();

  std::shared_ptr<const void> folder_;
  std::filesystem::path path_;
  std::string sha256_;
};

/// By relative paths, with / between folders.
using StoredFiles = std::map<std::string, StoredFile::Shared>;

[[nodiscard]] StoredFiles stored_files();
/// Null removes it. Throws InputError for a name that is no plain relative path.
void store_file(const std::string& name, StoredFile::Shared file);
/// Removes all whose names start so.
void remove_stored_files(const std::string& prefix);
/// Empty if there is no such file.
[[nodiscard]] std::string stored_text(const StoredFiles& files, const std::string& name);

}  // namespace isolith::host
