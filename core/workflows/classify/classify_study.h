#pragma once

#include "base/text.h"
#include "workflows/classify/classify.h"
#include "workflows/resources/blocks/block_input.h"
#include "workflows/resources/grade_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Classifies any block model into Measured, Indicated and Inferred.
struct ClassifyStudy {
  BlockInput model{.columns = {.flag_prefix = "block-", .wants_classes = false}};
  GradeInput grades{.is_weighed = false};  ///< only for the hole spacing
  ClassifyOptions options{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(ClassifyStudy& study);

/// Gives how much rock each class has.
TextRows run_study(const ClassifyStudy& study, Progress& progress);

}  // namespace isolith
