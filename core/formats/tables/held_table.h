#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "formats/tables/table.h"

namespace isolith {

/// A table in memory that stands in for a file. For as long as it lives, whatever would read a table from
/// `path` gets this one, with the same checks and messages, whether or not there is such a file.
class HeldTable {
 public:
  /// Columns, or UTF-8 text in any form that a file may have.
  using Content = std::variant<std::vector<TableColumn>, std::string>;

  HeldTable(std::filesystem::path path, Content content);
  HeldTable(const HeldTable&) = delete;
  HeldTable& operator=(const HeldTable&) = delete;
  ~HeldTable();

  /// Empty if no table is held under this path. Throws InputError.
  [[nodiscard]] static std::optional<Table> read(const std::filesystem::path& path, const Problems& problems);
  /// The same for a file that is not a table, such as geology.toml, if it is held as text.
  [[nodiscard]] static std::optional<std::string> text(const std::filesystem::path& path);

 private:
  [[nodiscard]] static std::shared_ptr<const Content> find(const std::filesystem::path& path);

  std::filesystem::path path_;
  std::shared_ptr<const Content> content_;
};

}  // namespace isolith
