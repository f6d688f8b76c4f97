// The "units" of summary.json.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "data/units.h"

namespace isolith {

/// Adds the units that are known, and with `weighed` those of density, mass and metal.
void record_units(const DepositUnits& units, nlohmann::ordered_json& results, bool weighed = false);

/// Release 0.1 recorded only a unit of length that a flag gave.
[[nodiscard]] DepositUnits recorded_units(const nlohmann::ordered_json& summary);

}  // namespace isolith
