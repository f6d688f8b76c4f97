#pragma once

#include "workflows/demo/copper_study.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// The rocks with the holes, the truth and the estimates in one colour scale, histograms and Q-Q plots.
void write_copper_pictures(StudyFolder& folder, const CopperCase& study, const CopperEstimates& estimates,
                           Progress& progress);

}  // namespace isolith
