#pragma once

#include "workflows/realizations/realization_output.h"
#include "workflows/sis/sis_input.h"

namespace isolith {

/// Realizations of categories or of a value by sequential indicator simulation.
struct SisStudy {
  SisInput input{};
  SisOptions options{};
  ThresholdOptions classes{};
  RealizationOptions run{};
  SummaryOptions summary{};
  std::optional<double> extrapolation_distance{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(SisStudy& study);

RealizationResults run_study(const SisStudy& study, Progress& progress);

}  // namespace isolith
