#pragma once

#include "workflows/plan/plan_tables.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Writes the tables, the drawing and the pictures, lays out the report and adds to the results. It gives
/// what to print. `limits` is as StatementLimitInput::text.
[[nodiscard]] std::vector<TextRows> write_plan(const NamedPlan& named, const std::string& limits,
                                               StudyFolder& folder, const StudyOutput& asked,
                                               nlohmann::ordered_json& results, Progress& progress);

}  // namespace isolith
