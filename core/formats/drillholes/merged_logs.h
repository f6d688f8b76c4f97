#pragma once

#include <vector>

#include "formats/drillholes/hole_tables.h"

namespace isolith {

/// Several logs of the same holes as one, cut at every depth that any of them has, with the columns of all.
/// Within a log, the shortest interval that has a value holds. Columns of one name and unit are one column,
/// in which the earlier log holds. The holes have no traces yet.
[[nodiscard]] HoleTables merged_logs(std::vector<HoleTables> logs, const MissingCodes& codes,
                                     Progress& progress);

}  // namespace isolith
