#pragma once

#include <span>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "geometry/targets.h"

namespace isolith {

struct CleaningOptions {
  std::vector<double> clean{};  ///< the window's sides in blocks, one odd number or three; empty is off
};

[[nodiscard]] Parameters parameters_of(CleaningOptions& options);

/// Throws ParameterError unless these targets can be cleaned so.
void check_cleaning(const CleaningOptions& options, const Targets& targets);

/// Gives each block the commonest category in the window about it; in a tie it keeps its own, if that is
/// among them. Blocks without a category, and those with one in `sampled` (which may be empty), stay.
[[nodiscard]] std::vector<int> clean(std::span<const int> categories, const Targets& targets,
                                     std::span<const int> sampled, const CleaningOptions& options,
                                     Progress& progress);

}  // namespace isolith
