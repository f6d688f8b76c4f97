#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "formats/samples/sample_input.h"
#include "geometry/targets.h"
#include "workflows/inputs/limit_input.h"

namespace isolith {

/// Which places a study estimates: a given grid, blocks of a given size, or loose points.
struct TargetInput {
  std::optional<Grid> grid{};
  std::vector<double> block{};
  std::filesystem::path at{};
  std::filesystem::path mask{};
  std::string mask_column{};
  LimitInput limits{};
};

[[nodiscard]] Parameters parameters_of(TargetInput& input);

/// The targets and their limits. Where no grid is given, one is laid over `samples`, said, and stored in
/// `input`. `spelling` gives the names of the coordinate columns and the missing-value codes.
[[nodiscard]] ModelExtent read_extent(TargetInput& input, std::span<const Point> samples,
                                      const SampleInput& spelling, Progress& progress);

/// The same for samples that may be two-dimensional, at z = 0. So that no height counts as distance, those
/// are moved to the level of targets that all lie on one, and loose targets at several are put at z = 0.
[[nodiscard]] ModelExtent read_extent(TargetInput& input, Samples& samples, const SampleInput& spelling,
                                      Progress& progress);

/// The targets that are inside those limits.
template <class SamplesOrPoints>
[[nodiscard]] Targets read_targets(TargetInput& input, SamplesOrPoints&& samples, const SampleInput& spelling,
                                   Progress& progress) {
  return limited_targets(read_extent(input, samples, spelling, progress), progress);
}

}  // namespace isolith
