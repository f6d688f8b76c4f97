#pragma once

#include "simulation/field_simulation.h"
#include "study/realization_output.h"
#include "study/sgs_input.h"

namespace isolith {

/// Realizations of a value by Gaussian fields.
struct FieldStudy {
  SgsInput input{};  ///< without domains
  SpectralOptions options{};
  RealizationOptions run{};
  SummaryOptions summary{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(FieldStudy& study);

RealizationResults run_study(const FieldStudy& study, Progress& progress);

}  // namespace isolith
