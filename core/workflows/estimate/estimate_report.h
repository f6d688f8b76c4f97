#pragma once

#include <nlohmann/json_fwd.hpp>

#include "base/text.h"
#include "estimation/estimate_blocks.h"
#include "workflows/study/study_folder.h"

namespace isolith {

struct FinishedEstimate {
  const ResourceEstimator& estimator;
  const ResourceEstimate& estimate;
  const Targets& blocks;
  const WholeBlocks* whole;  ///< for the sections; null if the blocks were not kept
  std::string origin;        ///< of the domains, as a sentence
  std::string limits;        ///< see NamedStatement
};

/// Writes the tables, the workbook and the pictures, lays out the report and adds to the results. It gives
/// the table to print.
[[nodiscard]] TextRows write_estimate(const FinishedEstimate& finished, StudyFolder& folder,
                                      const StudyOutput& asked, nlohmann::ordered_json& results,
                                      Progress& progress);

}  // namespace isolith
