#pragma once

#include "workflows/study/study_folder.h"

namespace isolith {

[[nodiscard]] Parameter tile_parameter(std::optional<int>& tile);

/// The results that a run in tiles writes. Throws ParameterError if others are asked for.
[[nodiscard]] StudyOutput tiled_output(StudyOutput output);

/// Has `work` write the rows of blocks.csv as they come. It is given null if they are not wanted.
void stream_blocks(StudyFolder& folder, const StudyOutput& output,
                   const std::function<void(std::ostream*)>& work);

}  // namespace isolith
