#pragma once

#include "data/drillholes.h"
#include "geology/faults/fault_network.h"

namespace isolith {

/// The holes in pieces between the `count` youngest faults, wherever those part the rocks. Each piece is a
/// hole with the name and the depths of the whole, and the first has its number. Their logs stop just short
/// of the faults, so a contact on one is none. The samples keep their order.
[[nodiscard]] Drillholes cut_at_faults(const Drillholes& drilling, const FaultNetwork& faults,
                                       std::size_t count);

/// Those pieces, and the lines that were drawn, where they lay before the faults moved.
[[nodiscard]] Drillholes restore_holes(const Drillholes& drilling, const FaultNetwork& faults,
                                       std::size_t count);

}  // namespace isolith
