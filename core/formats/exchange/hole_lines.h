#pragma once

#include "data/dataset.h"
#include "formats/drillholes/hole_tables.h"

namespace isolith {

/// The logged intervals along their traces, with every column of their table. An interval is cut at the
/// survey stations within it, and each piece has its own from and to.
[[nodiscard]] LineSet hole_lines(const HoleTables& drillholes, const MissingCodes& codes, Progress& progress);

}  // namespace isolith
