#pragma once

#include <cstddef>
#include <vector>

#include "base/progress.h"
#include "io/missing_codes.h"
#include "io/table.h"

namespace isolith {

/// A column of grades or other values, with no_data where they are missing. "<0.01" is half the limit
/// and ">10" the limit. A note says what was so taken. Throws InputError for any other text.
[[nodiscard]] std::vector<double> read_values(const Table& table, std::size_t column,
                                              const MissingCodes& codes, Progress& progress);

/// A column of coordinates, depths or angles, in which -99 is a number like any other.
class Measures {
 public:
  /// Warns of a missing-value code that lies outside the column's other numbers.
  Measures(const Table& table, std::size_t column, const MissingCodes& codes, Progress& progress);

  /// Throws InputError where the cell is empty, is not a number, or can only be a code.
  [[nodiscard]] double at(std::size_t row) const;
  /// Whether the cell is empty or a word such as NA.
  [[nodiscard]] bool blank(std::size_t row) const { return missing_.word(table_->cell(row, column_)); }

 private:
  const Table* table_;
  std::size_t column_;
  MissingTest missing_;
  std::vector<double> numbers_;
};

/// How many of a column's cells are numbers, and how many are text that read_values would refuse.
struct CellCounts {
  std::size_t numbers = 0;
  std::size_t text = 0;
};
[[nodiscard]] CellCounts count_cells(const Table& table, std::size_t column, const MissingCodes& codes);

}  // namespace isolith
