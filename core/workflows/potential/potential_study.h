#pragma once

#include "base/text.h"
#include "formats/samples/read_orientations.h"
#include "geology/series_model.h"
#include "mesh/solids.h"
#include "workflows/inputs/target_input.h"
#include "workflows/inputs/topography_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Models the units of a conformable series, from contacts and orientations.
struct PotentialStudy {
  SampleInput contacts{};  ///< a table of points
  std::string interface_column{};
  std::filesystem::path orientations{};
  OrientationColumns columns{};
  std::filesystem::path order_table{};
  TargetInput targets{};
  SeriesOptions options{};
  StudyOutput output{};
  SolidOptions meshing{};  ///< only its resolution
  std::vector<std::filesystem::path> faults{};
  TopographyInput ground{};  ///< never from collars
  std::optional<double> extrapolation_distance{};
};

[[nodiscard]] Parameters parameters_of(PotentialStudy& study);

/// The study takes the column of the interfaces that is chosen, and the order from its table.
[[nodiscard]] SeriesData read_series(PotentialStudy& study, Progress& progress);

struct PotentialOutcome {
  std::vector<std::string> units;    ///< youngest first
  std::vector<std::size_t> targets;  ///< in each unit
  double block_volume = no_data;     ///< no-data for loose points
  DistanceSummary misfit{};          ///< of all the contacts from their interfaces
  DistanceSummary left_out{};        ///< the same when they are left out, if asked for
  DistanceSummary spacing{};         ///< of left-out contacts from the nearest that was kept
  DepositUnits measures{};
  TextRows faults{};                        ///< empty without any
  std::vector<std::size_t> extrapolated{};  ///< of each unit's targets
};

PotentialOutcome run_study(const PotentialStudy& study, Progress& progress);

}  // namespace isolith
