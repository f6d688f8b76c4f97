#pragma once

#include "study/realization_output.h"
#include "study/sgs_input.h"

namespace isolith {

/// Realizations of a value by sequential Gaussian simulation.
struct SgsStudy {
  SgsInput input{};
  SgsOptions options{};
  RealizationOptions run{};
  SummaryOptions summary{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(SgsStudy& study);

RealizationResults run_study(const SgsStudy& study, Progress& progress);

}  // namespace isolith
