#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "formats/tables/missing_codes.h"
#include "formats/tables/table.h"

namespace isolith {

/// A column of grades or other values, with no_data where they are missing. "<0.01" is half the limit,
/// ">10" the limit and "5%" is 5. A note says what was so taken. Throws InputError for any other text.
[[nodiscard]] std::vector<double> read_values(const Table& table, std::size_t column,
                                              const MissingCodes& codes, const Problems& problems);

/// A column of coordinates, depths or angles, in which -99 is a number like any other.
class Measures {
 public:
  /// Warns of a missing-value code that lies outside the column's other numbers.
  Measures(const Table& table, std::size_t column, const MissingCodes& codes, const Problems& problems);

  /// Throws InputError where the cell is empty, is not a number, or can only be a code.
  [[nodiscard]] double at(std::size_t row) const;
  /// The same, but empty after a gathered error.
  [[nodiscard]] std::optional<double> read(std::size_t row, const Problems& problems) const;
  /// Whether at() would succeed.
  [[nodiscard]] bool has(std::size_t row) const { return !std::isnan(numbers_[row]); }
  /// Whether the cell is empty or a word such as NA.
  [[nodiscard]] bool blank(std::size_t row) const { return missing_.word(table_->cell(row, column_)); }
  /// Whether it is blank or a code such as -999, in a column of angles.
  [[nodiscard]] bool absent(std::size_t row) const;
  [[nodiscard]] const Table& table() const { return *table_; }
  [[nodiscard]] std::size_t column() const { return column_; }
  /// Changes the unit.
  void scale(double factor);

 private:
  const Table* table_;
  std::size_t column_;
  MissingTest missing_;
  std::vector<double> numbers_;
};

/// Warns where a few of a column's values are negative, as codes and detection limits often are.
void warn_of_negative_grades(const Table& table, std::span<const double> values, const std::string& name,
                             const Problems& problems);

/// How many of a column's cells are numbers, and how many are text that read_values would refuse.
struct CellCounts {
  std::size_t numbers = 0;
  std::size_t text = 0;
};
[[nodiscard]] CellCounts count_cells(const Table& table, std::size_t column, const MissingCodes& codes);

}  // namespace isolith
