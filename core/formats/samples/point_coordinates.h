#pragma once

#include <optional>

#include "formats/samples/sample_input.h"
#include "formats/tables/coordinates.h"

namespace isolith {

/// The coordinates of a table of points. A surface whose `value` is its elevation is two-dimensional.
[[nodiscard]] Coordinates point_coordinates(const Table& table, const ColumnNames& names,
                                            const SampleInput& input, std::optional<std::size_t> value,
                                            const Problems& problems);

}  // namespace isolith
