#pragma once

#include "geology/faults/fault_network.h"
#include "mesh/field_lattice.h"

namespace isolith {

/// Joins the walls of the faults along which a lattice was cut, once all other contacts are settled. Contacts
/// leave their traces on each wall, and in the gouge no rock passes beyond its own trace. So the two walls'
/// rocks meet as in an overlay of their maps, with sharp steps and no fins.
void close_gouge(FieldLattice& lattice, const FaultNetwork& faults);

}  // namespace isolith
