#pragma once

#include "simulation/fields/field_simulation.h"
#include "workflows/realizations/realization_output.h"
#include "workflows/sgs/sgs_input.h"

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
