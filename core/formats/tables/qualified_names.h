#pragma once

#include <cstddef>
#include <vector>

#include "formats/tables/columns.h"

namespace isolith {

/// The columns whose name is that of a role with a qualifier, a prefix or an ending left off, such as
/// Easting_MGA, ECOORD and NORT, and whose values could be such. Of columns that are alike, the first.
[[nodiscard]] std::vector<std::size_t> qualified_columns(const Table& table, Role role);

/// Likewise of elevations, azimuths or dips, with qualifiers that are unknown, as in Z_DVR90 and Reflex_Dip.
/// They count only where a table must have the column.
[[nodiscard]] std::vector<std::size_t> loosely_qualified_columns(const Table& table, Role role);

/// Likewise those that have a word for the role at all, such as Water_RL.
[[nodiscard]] std::vector<std::size_t> lookalike_columns(const Table& table, Role role);

/// Whether a column's values could be those of a role. An empty column's could not.
[[nodiscard]] bool values_suit(const Table& table, std::size_t column, Role role);

/// Whether most of them are numbers in a range.
[[nodiscard]] bool values_between(const Table& table, std::size_t column, double low, double high);

}  // namespace isolith
