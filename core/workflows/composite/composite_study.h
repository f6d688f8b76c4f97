#pragma once

#include "base/text.h"
#include "workflows/composite/composite.h"
#include "workflows/resources/deposit_input.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// Flags assays with their domains, composites them, and gives their statistics, caps and contacts.
struct CompositeStudy {
  GradeInput grades{};
  DomainInput domains{};
  CompositeOptions options{};
  CapFlags caps{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(CompositeStudy& study);

/// Gives the tables of the statistics and of the caps.
std::array<TextRows, 2> run_study(const CompositeStudy& study, Progress& progress);

}  // namespace isolith
