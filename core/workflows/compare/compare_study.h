#pragma once

#include "comparison/comparison.h"
#include "formats/samples/sample_input.h"
#include "geology/grade_shells.h"
#include "workflows/inputs/target_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Sets two models, each of blocks or of wireframes, beside each other and beside the holes.
struct CompareStudy {
  std::filesystem::path first{};
  std::filesystem::path second{};
  std::string first_column{};
  std::string second_column{};
  CompareOptions options{};
  TargetInput targets{};  ///< only its grid and its block size
  SampleInput input{};
  std::string category{};
  std::string value{};
  ShellOptions shells{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(CompareStudy& study);

Comparison run_study(const CompareStudy& study, Progress& progress);

}  // namespace isolith
