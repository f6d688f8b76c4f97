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
};

/// Empty when the text does not begin as GSLIB text does.
[[nodiscard]] std::optional<TableLayout> gslib_layout(std::string_view text);

/// Works out the separator and which line is the header, and says what it skips. Throws InputError.
[[nodiscard]] TableLayout delimited_layout(std::string_view text, const std::string& source,
                                           Progress& progress, std::optional<char> known = {});

/// Takes the first line off the text, and gives it without its ending.
std::string_view take_line(std::string_view& text);

}  // namespace isolith
