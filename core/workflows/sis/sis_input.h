#pragma once

#include <string>
#include <vector>

#include "simulation/sis/sis_options.h"
#include "workflows/inputs/proportion_input.h"
#include "workflows/inputs/target_input.h"
#include "workflows/inputs/topography_input.h"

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
};

[[nodiscard]] Parameters parameters_of(SisInput& input);

struct SisProblem {
  SisData data;
  Targets targets;
  bool continuous = false;
};

/// Reads them all, and stores in `input` what it left open. Throws InputError.
[[nodiscard]] SisProblem read_sis_problem(SisInput& input, const SisOptions& options,
                                          std::span<const double> thresholds, Progress& progress);

}  // namespace isolith
