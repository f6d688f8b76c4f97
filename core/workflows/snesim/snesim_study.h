#pragma once

#include <optional>
#include <string>

#include "simulation/snesim/snesim_options.h"
#include "workflows/inputs/target_input.h"
#include "workflows/inputs/topography_input.h"
#include "workflows/realizations/realization_output.h"
#include "workflows/snesim/image_input.h"
#include "workflows/snesim/snesim_input.h"

namespace isolith {

/// Realizations of categories with the patterns of a training image. With no grid given, the image's is used.
struct SnesimStudy {
  ImageInput image{};
  SampleInput samples{};
  std::string category{};
  TargetInput targets{};
  SnesimOptions options{};
  SnesimInput blocks{};
  RealizationOptions run{};
  std::optional<double> density{};
  DepositUnits units{};
  StudyOutput output{};
  TopographyInput ground{};
  std::optional<double> extrapolation_distance{};
};

[[nodiscard]] Parameters parameters_of(SnesimStudy& study);

RealizationResults run_study(const SnesimStudy& study, Progress& progress);

}  // namespace isolith
