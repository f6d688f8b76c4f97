#pragma once

#include "geology/grade_shells.h"
#include "geology/rock_model.h"
#include "workflows/inputs/control_input.h"
#include "workflows/inputs/target_input.h"
#include "workflows/model/model_handover.h"
#include "workflows/model/model_solids.h"
#include "workflows/model/model_uncertainty.h"
#include "workflows/model/uncertainty_tables.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Models which rock is at each target, from the samples' logged categories.
struct ModelStudy {
  SampleInput input{};
  std::string category{};
  std::string value{};  ///< for grade shells; or with a category, to simulate inside the rocks
  ShellOptions shells{};
  ControlInput control{};
  TargetInput targets{};
  ModelOptions options{};
  StudyOutput output{};
  ModelUncertainty uncertainty{};
  SolidOutput solids{};
  ModelHandover handover{};
  std::optional<int> tile{};
  bool grid_is_given = false;  ///< no parameter: set once the inputs are read
};

[[nodiscard]] Parameters parameters_of(ModelStudy& study);

struct CategoryVolume {
  std::string name;
  std::size_t targets = 0;
  double volume = no_data;        ///< in coordinate units cubed; no-data for loose points
  double share = 0;               ///< of the targets that have a category
  double logged_share = 0;        ///< of the length of the samples inside the model
  double solid_volume = no_data;  ///< what its solid encloses, if that was made
  std::size_t extrapolated = 0;   ///< of its targets
};

struct ModelOutcome {
  std::vector<CategoryVolume> volumes;
  std::vector<TextRows> tables{};  ///< of realizations, regions and tonnes
  DepositUnits units{};
  TextRows faults{};  ///< empty without any
};

ModelOutcome run_study(const ModelStudy& study, Progress& progress);

/// The same, into a folder that the caller commits. What `study` leaves open is filled in.
ModelOutcome write_model(ModelStudy& study, StudyFolder& folder, nlohmann::ordered_json& results,
                         Progress& progress);

}  // namespace isolith
