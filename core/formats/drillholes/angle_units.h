#pragma once

#include <cstddef>

#include "base/progress.h"
#include "formats/tables/table.h"

namespace isolith {

/// The degrees in one unit of a column of angles: 0.9, with a message, if its header says gon, and else 1.
[[nodiscard]] double degrees_per_unit(const Table& table, std::size_t column, Progress& progress);

}  // namespace isolith
