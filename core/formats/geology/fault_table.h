#pragma once

#include <filesystem>
#include <vector>

#include "formats/samples/sample_input.h"
#include "geology/structure/fault_picks.h"

namespace isolith {

/// One entry for each row that says something. The dip of a row that has no place is at no_data.
[[nodiscard]] std::vector<FaultPicks> read_fault_table(const std::filesystem::path& file,
                                                       const SampleInput& spelling, Progress& progress);

}  // namespace isolith
