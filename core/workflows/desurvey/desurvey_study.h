#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

#include "base/parameter.h"
#include "base/progress.h"
#include "formats/samples/sample_input.h"

namespace isolith {

/// Gives each interval, or each composite, the coordinates of its middle.
struct DesurveyStudy {
  SampleInput input{};
  std::string category{};
  std::filesystem::path out{};
};

[[nodiscard]] Parameters parameters_of(DesurveyStudy& study);

struct DesurveyResult {
  std::size_t holes = 0;
  std::size_t rows = 0;
};

/// Writes hole, from, to, x, y, z and the interval table's other columns as CSV. Throws InputError.
[[nodiscard]] DesurveyResult run_study(const DesurveyStudy& study, Progress& progress);

}  // namespace isolith
