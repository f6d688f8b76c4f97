#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "base/progress.h"
#include "formats/tables/table.h"

namespace isolith {

/// A table's header, and the line from which its rows follow.
struct TableLayout {
  TableHeader header{};
  std::size_t first_line = 0;
  std::size_t cells = 0;  ///< in the header's line, with the empty ones at its end
  std::string row_tag{};  ///< the first cell of each row of data, in a table whose lines have tags

  /// How many of a row's cells are its tag. Empty for a row that holds no data.
  [[nodiscard]] std::optional<std::size_t> tag_cells(std::string_view first_cell) const;
};

/// Empty unless the text is an Australian reporting template (H1000 has the names) or one group of AGS 4.
[[nodiscard]] std::optional<TableLayout> tagged_layout(std::string_view text);
/// A line's first cell, without its quotes.
[[nodiscard]] std::string_view tag_of_line(std::string_view line);

/// Empty when the text does not begin as GSLIB text does.
[[nodiscard]] std::optional<TableLayout> gslib_layout(std::string_view text);

/// Works out the separator and which line is the header, and says what it skips. Throws InputError.
[[nodiscard]] TableLayout delimited_layout(std::string_view text, const std::string& source,
                                           Progress& progress, std::optional<char> known = {});

/// Takes the first line off the text, and gives it without its ending.
std::string_view take_line(std::string_view& text);

}  // namespace isolith
