#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "mesh/solids.h"
#include "mesh/sub_blocks.h"
#include "simulation/realization_options.h"
#include "workflows/model/modelled_deposit.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Which solids a model's study makes, and how.
struct SolidOutput {
  SolidOptions meshing{};
  SubBlockOptions division{};
  std::vector<double> shell_probability{};
  std::vector<double> solid_realization{};
};

[[nodiscard]] Parameters parameters_of(SolidOutput& output);

/// Gives a realization of the deposit's targets by its number. Empty where there are none.
using RealizationSource = std::function<std::vector<CategoryIndex>(int number)>;

/// Refuses what cannot be done, before the long work starts. `run` is the realizations that will be made.
void check_solid_output(const SolidOutput& output, const Targets& targets, const RealizationOptions& run);

/// The solid of each category, or none at all for loose points. They are written, with the partial blocks,
/// the walls and maps of any strata, and whatever else `output` asks for, if `folder` is given. Fills in the
/// resolution, and adds to the results. With realizations, the model's probabilities must be their shares.
std::vector<Solid> model_solids(const ModelledDeposit& deposit, const RealizationSource& realizations,
                                SolidOutput& output, StudyFolder* folder, bool with_pictures,
                                nlohmann::ordered_json& results, Progress& progress);

}  // namespace isolith
