#pragma once

#include <span>
#include <vector>

#include "mesh/field_lattice.h"

namespace isolith {

/// A place in the lattice's frame that should have a certain rock.
struct RockMark {
  Point place;
  int rock = 0;
  double reach = 0;  ///< how far the rock extends either way along its hole, in cells
};

/// The marks, by number, that the lattice's solids leave in another rock.
[[nodiscard]] std::vector<std::size_t> missed_marks(const FieldLattice& lattice,
                                                    std::span<const RockMark> marks);

/// Bisects more deeply at the marks that the fields honour and the solids miss.
void refine_at_marks(FieldLattice& lattice, std::span<const RockMark> marks);

/// Gives a node to each rock that lies just under the topography, between it and a node of another rock.
/// No bisection may follow. Gives the new nodes.
[[nodiscard]] std::vector<Tetrahedra::Index> add_cover_nodes(FieldLattice& lattice);

/// Where a stratum tapers out, the lattice cuts off crumbs of it. Of the bodies that have some of these
/// nodes, those that are narrower than a cell and have no mark of their rock beside them go to a neighbouring
/// rock.
void remove_crumbs(FieldLattice& lattice, std::span<const Tetrahedra::Index> nodes,
                   std::span<const RockMark> marks);

/// Finds the bodies that are thinner than the lattice, starting from the marks and from the nodes that fell
/// in them, and gives them a node on each edge that they cross. The `settled` nodes are in bodies that have
/// all their nodes and walls already. No bisection may follow.
void follow_thin_bodies(FieldLattice& lattice, std::span<const RockMark> marks,
                        std::span<const Tetrahedra::Index> settled);

}  // namespace isolith
