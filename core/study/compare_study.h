#pragma once

#include "compare/comparison.h"
#include "domains/grade_shells.h"
#include "samples/sample_input.h"
#include "study/study_folder.h"
#include "study/target_input.h"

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
