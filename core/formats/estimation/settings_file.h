// estimate.toml, which docs/reference/estimate-file.md describes.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "estimation/plan/estimate_plan.h"

namespace isolith {

/// It is raised when an earlier release would misread the file.
inline constexpr int settings_format = 1;

inline constexpr const char* settings_file_name = "estimate.toml";

/// Throws InputError that names the source and the line.
[[nodiscard]] EstimatePlan parse_settings(std::string_view text, const std::string& source);
[[nodiscard]] EstimatePlan read_settings(const std::filesystem::path& file, Progress& progress);

[[nodiscard]] std::string settings_text(const EstimatePlan& plan, const DepositUnits& units);
void write_settings(const std::filesystem::path& file, const EstimatePlan& plan, const DepositUnits& units);

}  // namespace isolith
