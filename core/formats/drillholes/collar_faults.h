#pragma once

#include <span>

#include "formats/drillholes/collars.h"
#include "formats/drillholes/hole_tables.h"

namespace isolith {

/// For a check: looks at every collar, whether or not a run would need it. Finds those that have no
/// intervals, those that lie far from the rest, and those that are one hole under two names.
void report_collar_faults(const Collars& collars, std::span<const LoggedHole> logged,
                          const Problems& problems);

}  // namespace isolith
