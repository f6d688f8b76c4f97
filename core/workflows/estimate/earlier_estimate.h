// The estimator of an earlier run of `isolith estimate`, for the studies that go on from it.
#pragma once

#include <memory>

#include "workflows/estimate/estimate_study.h"

namespace isolith {

struct EarlierEstimate {
  std::unique_ptr<const ResourceEstimator>
      estimator;  ///< of its first value alone, and ready for realizations
  Targets blocks;
  StatementLimitInput limits;
  SampleInput tables;
  GeologicalControl control;
};

[[nodiscard]] bool holds_estimate_results(const std::filesystem::path& folder);

/// Makes it again from the inputs and the choices that its folder records, and warns of any input that has
/// changed. Throws InputError.
[[nodiscard]] EarlierEstimate read_earlier_estimate(const std::filesystem::path& folder, Progress& progress);

}  // namespace isolith
