#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/column_codes.h"

namespace isolith {

/// The first row that has each code.
[[nodiscard]] std::vector<std::size_t> first_rows(const Codes& codes);

/// Makes one code of those that differ only in case, spacing or Unicode form, spelt as most rows have it.
/// Two that are both among `distinct` stay apart. A warning says what was joined.
void join_spellings(Codes& codes, const Table& table, std::size_t column, const Problems& problems,
                    std::span<const std::string> distinct = {});

/// Whether the text is such as 2024-03-01, 01/03/2024 or 1-Mar, which a spreadsheet makes of "3-1".
[[nodiscard]] bool looks_like_date(std::string_view text);

/// Warns of the codes in a column that look like dates.
void warn_of_dates(const Codes& codes, const Table& table, std::size_t column, const Problems& problems);

}  // namespace isolith
