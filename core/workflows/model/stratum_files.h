#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>

#include "mesh/rock_mesher.h"
#include "workflows/model/modelled_deposit.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Writes the walls of each sheet and the base of each layer, with a table of its thickness and depth and, if
/// asked, maps of them. Lists them under "strata" in the results. `solids` are those that the mesher made.
void write_strata(const ModelledDeposit& deposit, const RockMesher& mesher, std::span<const Solid> solids,
                  bool with_pictures, StudyFolder& folder, nlohmann::ordered_json& results,
                  Progress& progress);

}  // namespace isolith
