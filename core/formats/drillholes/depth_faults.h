#pragma once

#include "formats/drillholes/hole_tables.h"

namespace isolith {

/// Warns of an interval that alone takes its hole many times deeper than the others, as 20000 for 200 does.
void report_unlikely_depths(const HoleTables& drillholes, const Problems& problems);

}  // namespace isolith
