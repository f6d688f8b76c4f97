#pragma once

#include <optional>

#include "formats/samples/sample_input.h"
#include "formats/tables/coordinates.h"

namespace isolith {

/// The coordinates of a table of points. A surface whose `value` is its elevation is two-dimensional.
[[nodiscard]] Coordinates point_coordinates(const Table& table, const ColumnNames& names,
                                            const SampleInput& input, std::optional<std::size_t> value,
                                            const Problems& problems);

/// Warns of samples that lie far from the others, and of unlikely densities in their table.
void report_point_faults(const Samples& samples, const Table& table, const MissingCodes& codes,
                         const Problems& problems);

}  // namespace isolith
