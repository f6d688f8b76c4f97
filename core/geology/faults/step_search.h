#pragma once

#include "data/drillholes.h"
#include "geology/faults/fault_network.h"
#include "geology/structure/geology.h"

namespace isolith {

/// Warns of each line along which the contacts of a layer or a sheet step, once the known faults are undone.
/// `faults` may be null.
void suggest_faults(const Drillholes& drilling, const Geology& fitted, const FaultNetwork* faults,
                    Progress& progress);

}  // namespace isolith
