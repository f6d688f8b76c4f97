#pragma once

#include "geology/faults/fault_network.h"

namespace isolith {

/// The next older fault of a network, with no slip yet: its surface passes through its picks as they lay
/// before the others moved. Unless its event says otherwise, it ends on each that it meets within `drilled`
/// and has no picks beyond.
[[nodiscard]] Fault place_fault(const FaultNetwork& younger, const FaultPicks& picks, const FaultEvent& event,
                                const Box& drilled);

/// How far from a fault a logged contact may be and yet be the fault itself, which is known best at
/// its picks. `spacing` is the holes'.
[[nodiscard]] double fault_clearance(const Fault& fault, const Point& place, double spacing);

/// The faults that a contact is within that clearance of, inside their tips.
[[nodiscard]] FaultWalls faults_at(const FaultNetwork& faults, const Point& place, double spacing);

}  // namespace isolith
