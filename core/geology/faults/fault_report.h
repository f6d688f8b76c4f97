#pragma once

#include "base/progress.h"
#include "data/samples.h"
#include "geology/faults/fault_network.h"
#include "geology/faults/slip_fit.h"

namespace isolith {

struct FittedFault {
  const FaultNetwork& network;
  std::size_t place;  ///< in the network
  const FittedSlip& slip;
  bool has_dips;  ///< whether its picks came with any
};

/// Warns of what is doubtful about a fault's surface and its slip. `spacing` is that of the holes.
void report_fault(const FittedFault& fitted, const Samples& samples, double spacing, Progress& progress);

}  // namespace isolith
