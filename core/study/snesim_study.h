#pragma once

#include <optional>
#include <string>

#include "simulation/snesim/snesim_options.h"
#include "study/image_input.h"
#include "study/realization_output.h"
#include "study/snesim_input.h"
#include "study/target_input.h"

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
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(SnesimStudy& study);

RealizationResults run_study(const SnesimStudy& study, Progress& progress);

}  // namespace isolith
