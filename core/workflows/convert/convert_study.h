#pragma once

#include "formats/exchange/dataset_file.h"

namespace isolith {

/// Writes a file's blocks, points, solids or holes in another format.
struct ConvertStudy {
  std::filesystem::path file{};
  std::filesystem::path out{};
  std::vector<std::string> objects{};
  std::optional<Grid> grid{};
  bool blocks = false;
  SampleInput input{};  ///< holes to add, and how tables are spelt
};

[[nodiscard]] Parameters parameters_of(ConvertStudy& study);

/// Gives what it wrote.
Dataset run_study(const ConvertStudy& study, Progress& progress);

}  // namespace isolith
