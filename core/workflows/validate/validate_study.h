#pragma once

#include "formats/samples/sample_input.h"
#include "uncertainty/validated_realizations.h"
#include "workflows/inputs/control_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Measures how often a model gives the wrong rock to holes that it has not seen.
struct ValidateStudy {
  SampleInput input{};
  std::string category{};
  ValidationOptions options{};
  ControlInput control{};       ///< of which the interpretation is not read
  std::filesystem::path out{};  ///< empty to write nothing
  FoldSimulationOptions simulation{};
};

[[nodiscard]] Parameters parameters_of(ValidateStudy& study);

struct ValidateOutcome {
  std::vector<std::string> categories;
  Validation validation;
  bool by_length = false;  ///< otherwise each sample counts as 1
  DepositUnits units{};
  std::optional<Reliability> reliability{};  ///< if realizations were asked for
};

ValidateOutcome run_study(const ValidateStudy& study, Progress& progress);

}  // namespace isolith
