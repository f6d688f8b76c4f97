#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "geology/geological_model.h"
#include "geometry/model_limits.h"
#include "geometry/surface.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Writes fault_blocks.csv, if the model has faults and its blocks are wanted.
void write_fault_blocks(const GeologicalModel& model, const StudyOutput& output, StudyFolder& folder);

/// A model, and where it ends.
struct FaultedGround {
  const GeologicalModel& model;
  const ModelExtent& extent;
  const std::optional<Surface>& topography;
};

/// Writes what is wanted of fault_blocks.csv, faults/NAME.obj and the `exports`, which are a list of endings,
/// and adds the files to the results. Gives the surfaces, unless nothing that is wanted shows them. For loose
/// points they lie in the box round those and the samples.
std::vector<Solid> write_faults(const FaultedGround& ground, const StudyOutput& output,
                                const std::string& exports, StudyFolder& folder,
                                nlohmann::ordered_json& results, Progress& progress);

}  // namespace isolith
