#pragma once

#include "base/text.h"
#include "planning/drill_plan.h"
#include "workflows/resources/statement_limit_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Proposes and values holes, and studies drill spacings, for one rock of an earlier model or estimate.
struct PlanStudy {
  std::filesystem::path results{};
  std::string rock{};
  PlanOptions options{};
  std::filesystem::path pads{}, planned{};
  DipDown dip_down = DipDown::automatic;
  StatementLimitInput limits{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(PlanStudy& study);

/// Gives the tables to print.
std::vector<TextRows> run_study(const PlanStudy& study, Progress& progress);

/// The rock's number. Without a name there must be only one. Throws ParameterError.
[[nodiscard]] int planned_rock(const std::string& name, std::span<const std::string> rocks);

}  // namespace isolith
