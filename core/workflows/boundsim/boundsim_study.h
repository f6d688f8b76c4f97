#pragma once

#include <array>

#include "workflows/boundsim/boundsim.h"
#include "workflows/inputs/target_input.h"
#include "workflows/inputs/topography_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// A pessimistic, a base and an optimistic body of some of the logged rocks.
struct BoundsimStudy {
  SampleInput input{};
  std::string category{};
  TopographyInput control{};
  TargetInput targets{};
  BoundsimOptions options{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(BoundsimStudy& study);

struct BodyVolume {
  std::string name;
  double quantile = 0;  ///< of the mean code
  double mean = 0;
  std::size_t targets = 0;
  double volume = no_data;       ///< in coordinate units cubed; no-data for loose points
  std::size_t extrapolated = 0;  ///< of its targets
};

struct BoundsimOutcome {
  std::array<BodyVolume, 3> bodies;  ///< from the smallest
  DepositUnits units{};
};

BoundsimOutcome run_study(const BoundsimStudy& study, Progress& progress);

}  // namespace isolith
