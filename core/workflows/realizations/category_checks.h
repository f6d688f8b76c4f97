#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>

#include "simulation/summaries/category_check.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Writes checks.csv and the pictures of proportions, indicator variograms and transitions, as far as
/// `output` asks for blocks and pictures, and adds `checks` to the results. `samples` are those of the check.
/// `target` is empty, or the proportions that the simulation aimed at.
void write_category_checks(StudyFolder& folder, const StudyOutput& output, const CategoryCheck& check,
                           const Samples& samples, std::span<const double> target,
                           nlohmann::ordered_json& results);

}  // namespace isolith
