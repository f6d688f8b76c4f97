#pragma once

#include <filesystem>
#include <string>

#include "base/parameter.h"
#include "base/progress.h"
#include "formats/samples/table_check.h"

namespace isolith {

/// Lists every problem of a drillhole database, or of a table of points.
struct CheckStudy {
  SampleInput input{};
  std::string category{};
  std::string value{};
  bool strict = false;
  std::filesystem::path out{};
};

[[nodiscard]] Parameters parameters_of(CheckStudy& study);

/// Problems in the tables are the result, and are not thrown. With `out` they are also written as CSV.
[[nodiscard]] TableCheck run_study(const CheckStudy& study, Progress& progress);

}  // namespace isolith
