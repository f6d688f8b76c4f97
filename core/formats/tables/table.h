#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "base/error.h"
#include "base/progress.h"
#include "formats/tables/problems.h"
#include "geometry/point.h"

namespace isolith {

/// The grid that a GSLIB header states. Nothing holds the number of rows to it.
struct StatedGrid {
  std::array<std::size_t, 3> size{};
  std::optional<Point> origin{};  ///< as written
  std::optional<Point> spacing{};
};

/// What stands above a table's rows.
struct TableHeader {
  std::vector<std::string> names{};
  std::string title{};  ///< of GSLIB text
  std::optional<StatedGrid> grid{};
  std::size_t line = 1;              ///< where the names start
  char separator = ',';              ///< ' ' for runs of spaces and tabs
  std::vector<std::string> units{};  ///< the row below the names, where there is one
};

/// A column of a table that is made in memory: numbers, with no_data for an empty cell, or UTF-8 text.
struct TableColumn {
  std::string name;
  std::variant<std::vector<double>, std::vector<std::string>> cells{};
};

class Table;

/// Where some cells of a merged table's column come from.
struct ColumnOrigin {
  static constexpr std::uint32_t none = UINT32_MAX;

  std::shared_ptr<const Table> table;
  std::size_t column = 0;
  std::vector<std::uint32_t> rows;  ///< for each merged row, its row there, or none
};

/// Named columns of trimmed UTF-8 text. formats/tables/columns.h finds them, and
/// formats/tables/column_numbers.h and formats/tables/column_codes.h read them.
class Table {
 public:
  static constexpr std::size_t max_columns = 50'000;

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] const TableHeader& header() const { return header_; }
  [[nodiscard]] const std::string& name(std::size_t column) const { return header_.names[column]; }
  [[nodiscard]] std::size_t columns() const { return header_.names.size(); }
  [[nodiscard]] std::size_t rows() const { return lines_.size(); }
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    if (!numbers_.empty() && numbers_[column]) return number_text(row, column);
    const std::size_t i = row * columns() + column;
    return {text_.data() + starts_[i], starts_[i + 1] - starts_[i]};
  }
  /// A column that was given as numbers, with no_data where a cell is empty. Empty for one of text.
  [[nodiscard]] std::span<const double> numbers(std::size_t column) const;
  /// The row's line in the file, from 1.
  [[nodiscard]] std::size_t line(std::size_t row) const { return lines_[row]; }
  /// Whether any cell has this character.
  [[nodiscard]] bool contains(char c) const { return text_.find(c) != std::string::npos; }
  /// An error to throw, which names the file and the row's line.
  [[nodiscard]] InputError fault(std::size_t row, const std::string& cause) const {
    return {source_, line(row), cause};
  }
  /// Of a merged table's column, which is read there so that messages name its file and line. Else none.
  [[nodiscard]] std::span<const ColumnOrigin> origins(std::size_t column) const {
    return origins_.empty() ? std::span<const ColumnOrigin>() : origins_[column];
  }
  /// Gives each row of a table that was made from another the line that it has there.
  void renumber(std::vector<std::uint32_t> lines) { lines_ = std::move(lines); }

 private:
  friend Table parse_table(std::string content, std::string name, const Problems& problems,
                           std::optional<char> separator);
  friend Table table_from_columns(std::span<const TableColumn> columns, std::string name,
                                  const Problems& problems);
  friend Table table_from_origins(TableHeader header, std::vector<std::vector<ColumnOrigin>> origins,
                                  std::string name);
  struct NumberColumn;

  [[nodiscard]] std::string_view number_text(std::size_t row, std::size_t column) const;
  void drop_totals(Progress& progress);

  std::string source_;
  TableHeader header_;
  std::string text_;  ///< every cell, end to end
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::uint32_t> lines_;
  std::vector<std::shared_ptr<NumberColumn>> numbers_;  ///< null for text; empty for a table that was parsed
  std::vector<std::vector<ColumnOrigin>> origins_;
};

/// Reads delimited text, GSLIB text, an Australian reporting template, a sheet of an Excel workbook or a
/// group of an AGS 4 file, whose form is told from its content. "book.xlsx#Collars" names a sheet or a group.
/// A HeldTable of that name comes before any file. It has at least one row. Throws InputError.
[[nodiscard]] Table read_table(const std::filesystem::path& file, const Problems& problems);

/// The same of UTF-8 text, whose separator may be known. `name` is for messages.
[[nodiscard]] Table parse_table(std::string content, std::string name, const Problems& problems,
                                std::optional<char> separator = {});

/// The same of columns of one length, whose rows count as lines from 2. Numbers are not turned into text
/// unless a cell's text is asked for.
[[nodiscard]] Table table_from_columns(std::span<const TableColumn> columns, std::string name,
                                       const Problems& problems);

/// A table whose cells are those of others. No two origins of a column have the same row.
[[nodiscard]] Table table_from_origins(TableHeader header, std::vector<std::vector<ColumnOrigin>> origins,
                                       std::string name);

}  // namespace isolith
