#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.h"
#include "formats/tables/missing_codes.h"
#include "formats/tables/table.h"

namespace isolith {

/// A column of names, such as rocks or holes.
struct Codes {
  std::vector<int> of_row;  ///< indices into `names`, or no_category
  std::vector<std::string> names;

  /// Drops the names that no row has, joins equal ones and sorts them: by value if all are numbers.
  void tidy();
};

/// A whole number without its decimals, so that "3." and "3.0" are "3". Other text as it is.
[[nodiscard]] std::string plain_code(std::string_view text);

/// Every name in a column, tidied. Empty cells have none.
[[nodiscard]] Codes read_codes(const Table& table, std::size_t column);

/// What to do with logged codes.
struct CodeRules {
  std::vector<std::string> ignore{};  ///< each is codes separated by commas
  std::vector<std::string> group{};   ///< each is NAME=CODE,CODE
  bool exact_codes = false;           ///< keep apart those that differ only in case or spacing
};

inline constexpr std::size_t max_categories = 1000;

/// The categories, grouped. Rows that are empty, ignored or coded as no data have none, and a note
/// says so. Throws InputError.
[[nodiscard]] Codes read_categories(const Table& table, std::size_t column, const CodeRules& rules,
                                    const MissingCodes& missing, const Problems& problems);

}  // namespace isolith
