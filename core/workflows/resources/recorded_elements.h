// The domains, the values and their units in summary.json.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "estimation/data/assays.h"

namespace isolith {

/// With `weighed` it has the units of density and mass too.
void record_elements(std::span<const std::string> domains, std::span<const Element> elements,
                     const DepositUnits& units, bool weighed, nlohmann::ordered_json& results);

/// With the units of their grades alone. Throws the JSON library's exceptions.
[[nodiscard]] std::vector<Element> recorded_elements(const nlohmann::ordered_json& summary);

}  // namespace isolith
