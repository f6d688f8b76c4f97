#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "simulation/sgs/domain_sgs.h"
#include "workflows/inputs/target_input.h"
#include "workflows/inputs/topography_input.h"
#include "workflows/sgs/sgs_simulation.h"

namespace isolith {

/// The files and columns that a simulation of values reads.
struct SgsInput {
  SampleInput samples{};
  std::string value{};
  TargetInput targets{};
  TopographyInput ground{};

  std::string weight{};
  std::filesystem::path histogram{};
  std::string histogram_column{};
  std::string histogram_weight{};

  std::filesystem::path local_mean{};
  std::string local_mean_column{};
  std::string sample_mean{};

  std::string category{};
  std::filesystem::path domains{};
  std::string domain_column{};
  std::vector<std::string> variogram_for{};  ///< each is NAME=MODEL
};

[[nodiscard]] Parameters parameters_of(SgsInput& input);

/// Reads them all, and stores in `input` what it left open. Throws InputError.
[[nodiscard]] SgsProblem read_sgs_problem(SgsInput& input, Progress& progress);

}  // namespace isolith
