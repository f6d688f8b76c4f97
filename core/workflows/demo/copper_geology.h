#pragma once

#include <vector>

#include "geology/geological_model.h"
#include "workflows/demo/copper_deposit.h"

namespace isolith {

/// The copper deposit as its holes show it.
struct CopperGeology {
  GeologicalModel hosts;   ///< the folded sandstone and phyllite, and the fault with the vein in it
  std::vector<int> rocks;  ///< for each block of the deposit's grid, a CopperRock, or no_category for air
};

/// From the logs, and the bedding in the core at each contact of the hosts. The mineralisation overprints
/// both hosts, so its outline is modelled apart from them, as a sheet.
[[nodiscard]] CopperGeology model_copper_geology(const CopperDeposit& deposit, const Samples& logs,
                                                 Progress& progress);

}  // namespace isolith
