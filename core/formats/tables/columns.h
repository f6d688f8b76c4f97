#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/progress.h"
#include "formats/tables/table.h"

namespace isolith {

/// A name in lower case, with only its letters and digits, and without accents.
[[nodiscard]] std::string name_key(std::string_view name);
/// Whether the text is a unit such as m, deg or g/t.
[[nodiscard]] bool is_unit(std::string_view text);
/// Whether a name's key holds any of the parts, which are separated by spaces.
[[nodiscard]] bool name_has_any(std::string_view name, std::string_view parts);
/// The key of the unit in a column's name or in the row of units, or nothing.
[[nodiscard]] std::string column_unit(const Table& table, std::size_t column);

/// The column of that name, whatever its case, spacing and unit. Failing that, the one whose name
/// starts with those words, or that has that number, from 1. Throws InputError if several fit alike.
[[nodiscard]] std::optional<std::size_t> find_column(const Table& table, std::string_view name);
/// The same, for a column that must be there. Throws InputError that lists the columns.
[[nodiscard]] std::size_t named_column(const Table& table, std::string_view name);

/// The column that has the first of these names, which are as name_key gives them and separated by spaces.
[[nodiscard]] std::optional<std::size_t> usual_column(const Table& table, std::string_view names);

/// The columns that are known by their usual names. Each has a flag of its name.
enum class Role { x, y, z, hole, from, to, depth, azimuth, dip, thickness };

/// Roles, each with the name that its flag gives, or with none.
using WantedRoles = std::initializer_list<std::pair<Role, std::string_view>>;

/// Names every column that a table lacks. A reader of several tables puts them in one message.
class MissingColumns : public InputError {
 public:
  using InputError::InputError;
};

/// The column called `given`, which must be there; or, if that is empty, the one that has a usual name; or
/// else, with a note, the only one that has such a name with a qualifier, and values to suit.
[[nodiscard]] std::optional<std::size_t> find_column(const Table& table, Role role, std::string_view given,
                                                     Progress& progress);
/// The same, for a column that must be there. Throws InputError that lists the columns.
[[nodiscard]] std::size_t required_column(const Table& table, Role role, std::string_view given,
                                          Progress& progress);
/// The same of several. Throws MissingColumns.
[[nodiscard]] std::vector<std::size_t> required_columns(const Table& table, WantedRoles wanted,
                                                        Progress& progress);
/// Whether there is a column for each role, by the name given with it or as find_column finds it.
[[nodiscard]] bool has_columns(const Table& table, WantedRoles wanted);
/// How well a table has these columns: 2 for each that has a given or usual name, and 1 for a qualified one.
[[nodiscard]] std::size_t likeness(const Table& table, WantedRoles wanted);
/// Their names in quotes, separated by commas.
[[nodiscard]] std::string quoted_names(const Table& table, std::span<const std::size_t> columns);
/// Whether there is a column of each name.
[[nodiscard]] bool has_columns(const Table& table, std::span<const std::string> names);
/// `given` if the table has such a column, or else nothing: for a flag that serves several tables.
[[nodiscard]] std::string_view if_present(const Table& table, std::string_view given);

}  // namespace isolith
