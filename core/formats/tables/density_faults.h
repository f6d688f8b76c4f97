#pragma once

#include "formats/tables/missing_codes.h"
#include "formats/tables/table.h"

namespace isolith {

/// Warns of zeros and misplaced decimal points in every column that is named as a density.
void report_density_faults(const Table& table, const MissingCodes& codes, const Problems& problems);

}  // namespace isolith
