#pragma once

#include "interpolation/kriging/krige.h"
#include "workflows/inputs/target_input.h"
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
};

[[nodiscard]] Parameters parameters_of(KrigeStudy& study);

/// Of the values that are not missing.
struct Statistics {
  std::size_t count = 0;
  double mean = no_data;
  double deviation = no_data;
  double least = no_data;
  double most = no_data;
};

struct KrigeOutcome {
  Statistics samples;
  Statistics estimates;
  DepositUnits units{};
};

KrigeOutcome run_study(const KrigeStudy& study, Progress& progress);

}  // namespace isolith
