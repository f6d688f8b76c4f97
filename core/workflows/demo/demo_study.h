#pragma once

#include <string>
#include <vector>

#include "workflows/study/study_folder.h"

namespace isolith {

/// Invents a deposit whose truth is known, drills it, models it and compares.
struct DemoStudy {
  std::size_t demo = 0;         ///< its place among the choices of its parameter
  std::filesystem::path out{};  ///< empty: demo-NAME
  bool tables_only = false;
};

[[nodiscard]] Parameters parameters_of(DemoStudy& study);

struct DemoOutcome {
  std::filesystem::path out;
  std::vector<std::vector<std::string>> table;  ///< a heading, then rows, for people to read
  std::string remark;                           ///< says where to look
};

DemoOutcome run_study(const DemoStudy& study, Progress& progress);

}  // namespace isolith
