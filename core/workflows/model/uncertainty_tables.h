#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "base/text.h"
#include "uncertainty/ensemble.h"

namespace isolith {

/// Adds the volumes, tonnes, metal, regions, methods and findings, for summary.json.
void describe_ensemble(const Ensemble& ensemble, nlohmann::ordered_json& results);

/// The same in short, for people to read. A table of one column is lines of text.
[[nodiscard]] std::vector<TextRows> ensemble_tables(const Ensemble& ensemble);

/// A row for each region and category, with the model's figures and their P10, P50 and P90.
void write_volume_csv(const std::filesystem::path& file, const Volumes& volumes);
/// A row for each realization, region and category.
void write_realization_csv(const std::filesystem::path& file, const Volumes& volumes);
/// A row for each method and category.
void write_method_csv(const std::filesystem::path& file, const Ensemble& ensemble);

}  // namespace isolith
