#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "mesh/field_lattice.h"

namespace isolith {

struct WallSearchOptions {
  /// About where the rock changes from one node to another, as a share of the way, if that is known.
  std::function<std::optional<double>(Tetrahedra::Index from, Tetrahedra::Index to)> guess{};
  /// Whether a third rock that is found between two nodes gets a node of its own.
  bool keep_partings = false;
};

/// The fields bend sharply in a thin body, so the walls round its nodes are found on the fields themselves.
/// Fills in the lattice's crossings, and gives the nodes that were added, whose walls are yet to be found.
std::vector<Tetrahedra::Index> find_walls(FieldLattice& lattice,
                                          std::span<const Tetrahedra::Index> thin_nodes,
                                          const WallSearchOptions& options = {});

}  // namespace isolith
