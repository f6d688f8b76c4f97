#pragma once

#include "formats/drillholes/drillhole_input.h"
#include "formats/tables/table.h"

namespace isolith {

/// A log with a row for each interval, which most are already. Blocks of the same columns that stand side by
/// side are stacked. A row for each hole, with a column of depths for each formation, becomes hole, top and
/// formation. A note says so. Throws InputError.
[[nodiscard]] Table as_long_log(Table table, const DrillholeInput& input, const Problems& problems);

}  // namespace isolith
