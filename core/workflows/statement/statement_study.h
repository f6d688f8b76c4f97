#pragma once

#include "base/text.h"
#include "workflows/resources/blocks/block_input.h"
#include "workflows/resources/grade_input.h"
#include "workflows/resources/statement_limit_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// States any block model, or an earlier estimate again, without kriging.
struct StatementStudy {
  BlockInput model{};
  GradeInput grades{};  ///< of the blocks: their columns, units and spelling
  std::vector<double> cutoffs{};
  StatementLimitInput limits{};
  bool no_limits = false;
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(StatementStudy& study);

/// Gives the statement by class.
TextRows run_study(const StatementStudy& study, Progress& progress);

}  // namespace isolith
