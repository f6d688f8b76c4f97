#pragma once

#include "base/progress.h"
#include "data/drillholes.h"
#include "geology/structure/fault_picks.h"
#include "geology/structure/geology.h"

namespace isolith {

/// The picks with those that are depths in holes made into places. Throws InputError.
[[nodiscard]] std::vector<FaultPicks> located_picks(const Drillholes& drilling,
                                                    std::vector<FaultPicks> picks);

/// Adds the middles of the intervals that have one of the geology's fault codes. Those that line up are one
/// fault, which is named as a sheet of that rock is. The rock becomes a sheet that the fault does not
/// displace.
void add_coded_picks(const Drillholes& drilling, Geology& geology, std::vector<FaultPicks>& picks,
                     Progress& progress);

/// The picks, which have been located, without those in holes that have no `kept` samples. A fault that the
/// rest would not fix keeps them all.
[[nodiscard]] std::vector<FaultPicks> picks_without(std::vector<FaultPicks> picks, const Drillholes& drilling,
                                                    const Samples& kept);

}  // namespace isolith
