#pragma once

#include "simulation/plurigaussian/plurigaussian_options.h"
#include "workflows/realizations/realization_output.h"
#include "workflows/sis/sis_input.h"

namespace isolith {

/// Realizations of categories by truncated Gaussian or plurigaussian simulation.
struct PlurigaussianStudy {
  SisInput input{};  ///< without a value or soft data
  PlurigaussianOptions options{};
  RealizationOptions run{};
  std::optional<double> density{};
  DepositUnits units{};
  std::optional<double> extrapolation_distance{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(PlurigaussianStudy& study);

RealizationResults run_study(const PlurigaussianStudy& study, Progress& progress);

}  // namespace isolith
