#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "formats/samples/sample_input.h"
#include "geology/structure/fault_picks.h"

namespace isolith {

[[nodiscard]] Parameter faults_parameter(std::vector<std::filesystem::path>& files);

/// The faults in some tables, meshes and DXF drawings, in the order in which they are first named. What has
/// one name in several files is one fault. A file that names none, or a mesh of one part, is a fault of the
/// file's name. `spelling` gives the columns' names, the missing-value codes and the units. The files add
/// to any that are `picked` elsewhere. Throws InputError.
[[nodiscard]] std::vector<FaultPicks> read_faults(std::span<const std::filesystem::path> files,
                                                  const SampleInput& spelling, Progress& progress,
                                                  std::vector<FaultPicks> picked = {});

}  // namespace isolith
