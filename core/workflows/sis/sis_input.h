#pragma once

#include <string>
#include <vector>

#include "simulation/sis/sis_options.h"
#include "workflows/facies/facies_domain.h"
#include "workflows/inputs/proportion_input.h"

namespace isolith {

/// The files and columns that an indicator simulation reads.
struct SisInput {
  SampleInput samples{};
  std::string category{};
  std::string value{};
  std::string categories{};  ///< their names in order, between commas
  std::string weight{};
  TargetInput targets{};
  TopographyInput ground{};
  ProportionInput proportions{};
  ShareFile soft{};
  ShareFile soft_samples{};
  UnitInput unit{};
};

[[nodiscard]] Parameters parameters_of(SisInput& input);

/// The data and the targets are where the simulation is to see them, and the domain has them as they lie.
struct SisProblem {
  SisData data;
  Targets targets;
  bool continuous = false;
  FaciesDomain domain{};
};

/// Reads them all, and stores in `input` what it left open. Throws InputError.
[[nodiscard]] SisProblem read_sis_problem(SisInput& input, const SisOptions& options,
                                          std::span<const double> thresholds, Progress& progress);

}  // namespace isolith
