#pragma once

#include <functional>
#include <span>
#include <vector>

#include "mesh/interfaces.h"

namespace isolith {

/// Whether a vertex may be moved onto another.
using MayWeld = std::function<bool(std::uint32_t from, std::uint32_t onto)>;

/// Merges the ends of short edges, which takes out slivers and most of the facets. No merge changes the
/// topology, makes facets cross or carries a surface over one of the `marks`. Two ends that may both move
/// meet where the volumes stay as they were. `leeway` is how far a merge may move the surface at each vertex;
/// those with none stay, and so do those where interfaces meet. Lengths are in cells.
///
/// Edges about as short as a fault's gouge is thin are closed wherever `may_weld` allows, whatever the
/// leeway.
void thin_out(std::vector<Point>& vertices, std::vector<double> leeway, std::vector<Facet>& facets,
              std::vector<Point> marks, const MayWeld& may_weld = {});

}  // namespace isolith
