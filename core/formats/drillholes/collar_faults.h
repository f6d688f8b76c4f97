#pragma once

#include "formats/drillholes/collars.h"
#include "formats/drillholes/hole_tables.h"

namespace isolith {

/// Looks at every collar, whether or not a run needs it. Finds those that have no intervals, those that lie
/// far from the rest, and those that are one hole under two names.
void report_collar_faults(const Collars& collars, const HoleTables& logged, const Problems& problems);

}  // namespace isolith
