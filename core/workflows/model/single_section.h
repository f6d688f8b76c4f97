#pragma once

#include "base/progress.h"
#include "data/drillholes.h"

namespace isolith {

/// Warns if all the holes lie in one vertical or inclined plane, where volumes mean nothing.
void warn_of_single_section(const Drillholes& drilling, Progress& progress);

}  // namespace isolith
