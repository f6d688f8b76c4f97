// What users see of the check of the intervals on left-out holes.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <vector>

#include "base/text.h"
#include "uncertainty/reliability.h"
#include "workflows/study/study_folder.h"

namespace isolith {

struct ReliabilityOutput {
  const Reliability& found;
  std::span<const std::string> rocks;
  bool refitted = false;  ///< whether each group had a model of its own, as in validation

  /// How often P10 to P90 held, and then some lines on what that is worth.
  [[nodiscard]] std::vector<TextRows> tables() const;
  /// Adds `reliability`, for summary.json.
  void describe(nlohmann::ordered_json& results) const;
  /// reliability.csv, with a row for each group and rock.
  void write_cases(StudyFolder& folder) const;
  /// pictures/reliability.png.
  void write_plot(StudyFolder& folder) const;
};

}  // namespace isolith
