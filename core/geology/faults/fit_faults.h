#pragma once

#include <memory>

#include "geology/faults/fault_network.h"
#include "geology/faults/markers.h"
#include "geology/structure/geology.h"

namespace isolith {

/// What faults are fitted to, besides their picks.
struct FaultedData {
  const Samples& samples;  ///< their categories are the rocks that the markers name, if they name any
  std::vector<Marker> markers;
  std::vector<int> cutting{};  ///< rocks that may well be younger than the faults
};

/// Orders the faults, and fits their surfaces and slips. It fills in `geology.faults`, which then has every
/// fault, youngest first, and says which rocks each displaces. There must be picks for every fault, and only
/// their places and dips are read. Throws InputError.
[[nodiscard]] std::shared_ptr<const FaultNetwork> fit_faults(const FaultedData& data,
                                                             std::span<const FaultPicks> picks,
                                                             Geology& geology, Progress& progress);

/// Throws InputError if the geology speaks of a fault that has no picks.
void check_fault_names(const Geology& geology, std::span<const FaultPicks> picks);

}  // namespace isolith
