#pragma once

#include "workflows/workflow.h"

namespace isolith {

/// Writes the tables of a tutorial's deposit as the study `given`, and lists them.
TextRows write_tutorial_tables(std::string_view name, const std::filesystem::path& out,
                               const Parameters& given, Progress& progress);

/// Each writes its tables, estimates the resource in the subfolder "resource", and compares with the truth.
[[nodiscard]] std::vector<Demonstration> tutorial_demonstrations();

}  // namespace isolith
