#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace isolith::test {

/// A file of the real data sets, which lie outside the repository.
[[nodiscard]] std::filesystem::path shared_data(const std::string& name = "");

#define SKIP_WITHOUT_SHARED_DATA() \
  if (!std::filesystem::exists(::isolith::test::shared_data())) GTEST_SKIP() << "../shared/data is absent"

/// A new folder, removed with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Writes a file in the folder, and gives its path.
  std::filesystem::path write(const std::string& name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

[[nodiscard]] std::string file_text(const std::filesystem::path& file);

/// The message of the InputError that `work` throws, or "(no error)".
[[nodiscard]] std::string input_error(const std::function<void()>& work);

}  // namespace isolith::test
