#pragma once

#include <span>
#include <vector>

#include "geology/faults/fault_network.h"
#include "mesh/field_lattice.h"

namespace isolith {

/// Cuts a lattice along faults, so that no contact is interpolated across one. Each fault gets a face of
/// nodes on either wall, with a film of leaves between them: its gouge. Contacts are found up to those faces
/// as they are up to the model's box, and then close_gouge joins the two walls.
///
/// The lattice's faults are flat in each leaf, so from then on it evaluates a place that lies between such a
/// fault and the curved one on the side that the lattice has it. No bisection may follow. The faults must
/// outlive the lattice. Gives the new nodes.
std::vector<Tetrahedra::Index> cut_along_faults(FieldLattice& lattice, const FaultNetwork& faults);

}  // namespace isolith
