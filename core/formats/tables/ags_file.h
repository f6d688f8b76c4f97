#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "base/progress.h"

namespace isolith {

/// Whether the file begins as ground investigation data in the AGS format do, of version 3 or 4.
[[nodiscard]] bool is_ags_file(const std::filesystem::path& file);

/// An AGS 4 file, whose groups are tables as a workbook's sheets are. Every function throws InputError.
class AgsFile {
 public:
  AgsFile(const std::filesystem::path& file, Progress& progress);

  [[nodiscard]] std::vector<std::string> group_names() const;
  /// The first so many lines of a group, named in any case, below an empty line for each that is above it.
  [[nodiscard]] std::string group_text(const std::string& name, std::size_t max_lines = SIZE_MAX) const;

 private:
  struct Group {
    std::string name;
    std::size_t lines_above = 0;
    std::size_t start = 0;
    std::size_t end = 0;
  };

  std::string source_;
  std::string text_;
  std::vector<Group> groups_;
};

}  // namespace isolith
