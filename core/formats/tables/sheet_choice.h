#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/table.h"

namespace isolith {

/// The sheets of a workbook that hold tables, known by their first rows.
class SheetChoice {
 public:
  using Test = std::function<bool(const Table&)>;

  /// There is nothing to choose from in a text file, or where the path names its sheet. Throws InputError.
  SheetChoice(const std::filesystem::path& file, Progress& progress);

  /// Whether more than one sheet holds a table.
  [[nodiscard]] bool several() const { return sheets_.size() > 1; }
  /// The sheets that pass, as paths that read_table takes.
  [[nodiscard]] std::vector<std::filesystem::path> passing(const Test& test) const;
  /// The only sheet; or the only one that passes; or of those, the only one with one of the `words` in its
  /// name. Says which it took for `what`. Throws InputError that lists the sheets.
  [[nodiscard]] std::filesystem::path choose(const std::string& what, const Test& test,
                                             std::string_view words, Progress& progress) const;

 private:
  struct Head {
    std::string name;
    Table table;
  };

  std::filesystem::path file_;
  std::vector<Head> sheets_;
  std::string first_;  ///< the sheet to read, and so to explain, when none holds a table
};

}  // namespace isolith
