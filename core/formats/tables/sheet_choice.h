#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/table.h"

namespace isolith {

/// The sheets of a workbook, or the groups of an AGS file, that hold tables, known by their first rows.
class SheetChoice {
 public:
  using Test = std::function<bool(const Table&)>;
  using Likeness = std::function<std::size_t(const Table&)>;

  /// There is nothing to choose from in a text file, or where the path names its sheet. Throws InputError.
  SheetChoice(const std::filesystem::path& file, Progress& progress);

  /// Whether more than one sheet holds a table.
  [[nodiscard]] bool several() const { return sheets_.size() > 1; }
  [[nodiscard]] bool is_ags() const { return ags_; }
  /// The sheets that pass, as paths that read_table takes.
  [[nodiscard]] std::vector<std::filesystem::path> passing(const Test& test) const;
  /// The only sheet; or the only one that passes; or of those, the only one with one of the `words` in its
  /// name, or the one with the greatest `likeness`. Says which it took for `what`. If none passes, the likest
  /// is given, so that reading it names what it lacks. Throws InputError that lists the sheets.
  [[nodiscard]] std::filesystem::path choose(const std::string& what, const Test& test,
                                             std::string_view words, Progress& progress,
                                             const Likeness& likeness = {}) const;

 private:
  struct Head {
    std::string name;
    Table table;
  };

  void add(const std::string& name, std::string head, std::optional<char> separator);

  std::filesystem::path file_;
  bool ags_ = false;
  std::vector<Head> sheets_;
  std::string first_;  ///< the sheet to read, and so to explain, when none holds a table
};

}  // namespace isolith
