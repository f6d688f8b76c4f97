#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>

#include "base/parameter.h"

namespace isolith {

/// A study that has run, and whose results are yet to be moved into their folder.
struct FinishedStudy {
  const nlohmann::ordered_json& summary;  ///< as in summary.json
  const Parameters& given;
  const Parameters& chosen;
  const std::filesystem::path& folder;   ///< where the results will stand
  const std::filesystem::path& staging;  ///< where they are now
};

/// Writes report.html: the summary's results, the pictures, the warnings, the parameters, the checksums
/// and the command that repeats the run. `shown` is null, or has what StudyFolder::show was given.
void write_report(const std::filesystem::path& file, const FinishedStudy& study,
                  const nlohmann::ordered_json* shown);

}  // namespace isolith
