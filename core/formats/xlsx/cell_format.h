#pragma once

#include <string>
#include <string_view>

namespace isolith {

/// What a spreadsheet's number format does to a number's meaning. It never rounds one.
struct CellFormat {
  bool date = false;
  bool percent = false;
  int digits = 0;  ///< of a format such as 0000, which shows 12 as 0012

  /// One of the numbered formats that a workbook need not spell out.
  [[nodiscard]] static CellFormat built_in(int id);
  /// From a code such as "d-mmm" or "0.0%".
  [[nodiscard]] static CellFormat parse(std::string_view code);

  /// A date as 2024-03-01, a percentage as 5%, and any other number to the 15 digits that spreadsheets keep.
  [[nodiscard]] std::string text(double number, bool from_1904) const;
};

}  // namespace isolith
