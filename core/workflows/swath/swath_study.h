#pragma once

#include "base/text.h"
#include "workflows/resources/blocks/block_input.h"
#include "workflows/resources/grade_input.h"
#include "workflows/study/study_folder.h"
#include "workflows/swath/swath.h"

namespace isolith {

/// Validates any block model against samples, by global means and swath plots.
struct SwathStudy {
  BlockInput model{.columns = {.flag_prefix = "block-"}};
  std::string block_value{};  ///< names, separated by commas
  GradeInput grades{.is_weighed = false};
  SwathOptions options{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(SwathStudy& study);

/// Gives the global means.
TextRows run_study(const SwathStudy& study, Progress& progress);

}  // namespace isolith
