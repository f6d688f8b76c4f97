#pragma once

#include <cstddef>
#include <filesystem>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.h"
#include "data/block_model.h"

namespace isolith {

/// Text as one CSV field, quoted where it must be. Text that a spreadsheet would run as a formula
/// gets a leading apostrophe, which our reader takes off again.
[[nodiscard]] std::string csv_field(std::string_view text);
/// Appends eight significant digits, or nothing for no-data.
void append_number(std::string& out, double value);
/// Appends a coordinate or a depth to six decimals, without trailing zeros.
void append_coordinate(std::string& out, double value);

/// How rows are spelt. The defaults are those of our results: CSV, to eight digits.
struct RowStyle {
  char gap = ',';
  std::string missing{};
  bool exact = false;              ///< as many digits as give the number back
  bool labels_as_numbers = false;  ///< see Column::label_numbers
};

/// Writes x, y, z and the columns, a row for each place. A place in the air is "air", without numbers.
void write_block_csv(const std::filesystem::path& file, const BlockModel& blocks, Progress& progress);

/// The two parts of such a file, for one that is written a tile at a time or in another style.
[[nodiscard]] std::string block_csv_header(const BlockModel& blocks, std::string_view axes = "x,y,z");
void write_block_rows(std::ostream& out, const BlockModel& blocks, Progress& progress,
                      const RowStyle& style = {});

}  // namespace isolith
