#pragma once

#include <string>

#include "data/units.h"
#include "report/canvas.h"
#include "variogram/domain_variogram.h"

namespace isolith {

/// One picture with the downhole variogram, the three axes with the model and the pair counts, and the maps.
[[nodiscard]] Canvas draw_domain_variogram(const DomainVariogram& fitted, const std::string& title,
                                           const DepositUnits& units);

}  // namespace isolith
