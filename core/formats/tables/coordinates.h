#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/units.h"
#include "formats/tables/column_numbers.h"

namespace isolith {

/// The unit of length that a column's name or the row of units states, in metres.
[[nodiscard]] std::optional<double> stated_length_unit(const Table& table, std::size_t column);
/// Likewise of a column of grades.
[[nodiscard]] DepositUnits stated_value_units(const Table& table, std::size_t column);
/// "feet" for 0.3048.
[[nodiscard]] std::string length_unit_name(double metres);

/// Converts a column whose unit is known to another that is known, and says so.
void convert_lengths(Measures& lengths, std::optional<double> from, std::optional<double> to,
                     Progress& progress);

/// A column of lengths, converted to `wanted` if that is known and the header states another unit.
[[nodiscard]] Measures lengths_in(LengthUnit wanted, const Table& table, std::size_t column,
                                  Progress& progress);

/// The places in a table, all in one unit. Warns where they look like longitude and latitude.
class Coordinates {
 public:
  /// `columns` are those of x, y and perhaps z. The unit is `wanted`, or else the first that they state.
  Coordinates(const Table& table, std::span<const std::size_t> columns, const MissingCodes& codes,
              LengthUnit wanted, const Problems& problems);

  /// Throws InputError where a cell is not a coordinate.
  [[nodiscard]] Point at(std::size_t row) const;
  /// Whether at() would succeed.
  [[nodiscard]] bool has(std::size_t row) const;
  /// The same as at(), but empty after a gathered error.
  [[nodiscard]] std::optional<Point> read(std::size_t row, const Problems& problems) const;
  [[nodiscard]] std::vector<std::size_t> columns() const;
  /// In metres, if it is known.
  [[nodiscard]] std::optional<double> unit() const { return unit_; }

 private:
  std::vector<Measures> axes_;
  std::optional<double> unit_;
};

}  // namespace isolith
