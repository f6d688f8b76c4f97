#pragma once

#include <span>

#include "base/field_table.h"
#include "geometry/mesh.h"
#include "geometry/targets.h"

namespace isolith {

/// The share of each block that lies in each closed solid, by exact clipping: a row for each of a grid's
/// targets, and a column for each solid.
[[nodiscard]] FieldTable block_shares(std::span<const Solid> solids, const Targets& blocks);

/// The mesh in blocks from the grid's low corner, along the grid's axes.
[[nodiscard]] Mesh in_block_units(Mesh mesh, const Grid& grid);

}  // namespace isolith
