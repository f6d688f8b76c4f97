#pragma once

#include "interpolation/kriging/krige.h"
#include "workflows/inputs/target_input.h"
#include "workflows/inputs/topography_input.h"
#include "workflows/inputs/trend_input.h"
#include "workflows/krige/tiled_kriging.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Estimates one column of the samples at the targets.
struct KrigeStudy {
  SampleInput input{};
  std::string value{};
  TargetInput targets{};
  KrigingOptions options{};
  StudyOutput output{};
  std::optional<int> tile{};
  TopographyInput ground{};
  TrendInput trend{};
};

[[nodiscard]] Parameters parameters_of(KrigeStudy& study);

KrigeOutcome run_study(const KrigeStudy& study, Progress& progress);

}  // namespace isolith
