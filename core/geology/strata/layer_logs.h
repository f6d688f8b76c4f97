#pragma once

#include <span>
#include <vector>

#include "data/drillholes.h"
#include "geology/strata/reference_plane.h"

// A hole's log as the layers of a series, which are ranked from 0 at the top.

namespace isolith {

/// The rank of a rock that is no part of a series and says nothing of it, such as a younger dyke.
inline constexpr int unranked = -1;

/// The intervals of the hole that have a rank, each with that in place of its rock, from the youngest. They
/// are the longest set of them that is in order. `upwards` says that the hole meets the oldest first.
[[nodiscard]] std::vector<RockInterval> ordered_log(const Drillhole& hole, std::span<const int> ranks,
                                                    bool upwards);

/// For each layer, where the holes pass between it and an older rock, each with the direction towards the
/// older.
[[nodiscard]] std::vector<std::vector<Piercing>> base_piercings(std::span<const Drillhole* const> holes,
                                                                std::span<const int> ranks,
                                                                std::size_t layers);

}  // namespace isolith
