#pragma once

#include "workflows/boundsim/boundsim_study.h"

namespace isolith {

/// Sections of the three bodies, one inside another, as pictures/PREFIX-*.png.
void write_body_pictures(StudyFolder& folder, const std::string& prefix, const BoundsimModel& model,
                         const Targets& targets);

/// Writes the blocks and pictures that are asked for, and fills in the results for summary.json.
/// Given `ground`, the model is of those of `all_targets` whose flag is set.
BoundsimOutcome write_boundsim(StudyFolder& folder, const StudyOutput& output, const BoundsimModel& model,
                               const Targets& all_targets, const std::vector<bool>& ground,
                               nlohmann::ordered_json& results, Progress& progress);

}  // namespace isolith
