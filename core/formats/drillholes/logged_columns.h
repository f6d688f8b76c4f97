#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/drillholes/hole_tables.h"
#include "formats/tables/column_codes.h"

namespace isolith {

/// A column of an interval table other than the hole and the depths: either numbers or codes.
struct LoggedColumn {
  std::size_t index = 0;
  std::vector<double> numbers{};
  Codes codes{};
  bool has_contacts = false;  ///< composites end where it changes
};

/// Reads one column as numbers or as codes, which have `contacts` unless they are sample numbers or remarks.
[[nodiscard]] LoggedColumn read_logged_column(const Table& table, std::size_t column, bool contacts,
                                              const CodeRules& rules, const MissingCodes& missing,
                                              bool to_average, const Problems& problems);

/// Reads every logged column. Contacts are those of `category`, to which the rules apply, or without it
/// those of every column of codes but sample numbers and remarks. If the numbers are `to_average`, stray
/// text among them is an InputError; otherwise it makes the column one of codes.
[[nodiscard]] std::vector<LoggedColumn> read_logged_columns(const HoleTables& drillholes,
                                                            std::optional<std::size_t> category,
                                                            const CodeRules& rules,
                                                            const MissingCodes& missing, bool to_average,
                                                            const Problems& problems);

/// A code for each of the rows, which two share when they are alike in every column that has contacts.
[[nodiscard]] std::vector<int> contact_codes(std::span<const LoggedColumn> columns, std::size_t rows);

}  // namespace isolith
