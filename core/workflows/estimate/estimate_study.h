#pragma once

#include "base/text.h"
#include "estimation/resource_estimate.h"
#include "workflows/resources/deposit_input.h"
#include "workflows/resources/statement_limit_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Estimates grades in domains, classifies the blocks and states the resource.
struct EstimateStudy {
  DepositInput input{};
  std::filesystem::path settings{};
  EstimatorOptions options{};
  ResourceOptions resource{};
  StatementLimitInput limits{};
  StudyOutput output{};
  std::string formats{};  ///< endings of the planner's block model, separated by commas
  std::optional<int> tile{};
};

[[nodiscard]] Parameters parameters_of(EstimateStudy& study);

/// Its options, with what its other flags and its file of settings state.
[[nodiscard]] EstimatorOptions estimator_options(const EstimateStudy& study, Progress& progress);

/// Gives the statement by class or, for loose points, the global means.
TextRows run_study(const EstimateStudy& study, Progress& progress);

}  // namespace isolith
