#pragma once

#include "base/text.h"
#include "comparison/comparison.h"
#include "data/block_model.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// What people call the first model and the second.
using ModelTitles = std::array<std::string, 2>;

/// The columns first, second and discordant, on some or all blocks of the comparison's grid. For all, they
/// are views.
[[nodiscard]] BlockModel comparison_blocks(const Comparison& found, const Targets& blocks);

/// Writes the tables and pictures that `output` wants, and adds "comparison" to the results.
void write_comparison(const Comparison& found, const ModelTitles& titles, const StudyOutput& output,
                      StudyFolder& folder, nlohmann::ordered_json& results, Progress& progress);

/// The same in short, for people to read.
[[nodiscard]] std::vector<TextRows> comparison_tables(const Comparison& found);

}  // namespace isolith
