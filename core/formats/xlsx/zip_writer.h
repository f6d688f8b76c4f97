#pragma once

#include <span>
#include <string>

namespace isolith {

struct ZipEntry {
  std::string name;
  std::string content;
};

/// The bytes of a zip archive, whose files are all dated 1 January 1980. Throws InputError past 2 GB.
[[nodiscard]] std::string zip_archive(std::span<const ZipEntry> entries);

}  // namespace isolith
