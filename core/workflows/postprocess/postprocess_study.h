#pragma once

#include <filesystem>

#include "workflows/realizations/realization_output.h"

namespace isolith {

/// New summaries of the realizations that an earlier run wrote.
struct PostprocessStudy {
  std::filesystem::path results{};
  SummaryOptions summary{};
  StudyOutput output{};
};

[[nodiscard]] Parameters parameters_of(PostprocessStudy& study);

RealizationResults run_study(const PostprocessStudy& study, Progress& progress);

}  // namespace isolith
