// Where contacts cross the lattice. Places keep a little away from nodes, so that no two coincide.
#pragma once

#include "mesh/field_lattice.h"

namespace isolith {

/// Where the rock changes along an edge; or a node's place, if it is both ends.
[[nodiscard]] Point place_on_edge(const FieldLattice& lattice, Tetrahedra::Index a, Tetrahedra::Index b);

/// Where the three rocks of a face's nodes meet.
[[nodiscard]] Point place_on_face(const FieldLattice& lattice, std::array<Tetrahedra::Index, 3> face);

}  // namespace isolith
