#pragma once

#include <filesystem>
#include <optional>

#include "base/parameter.h"
#include "formats/samples/sample_input.h"
#include "geometry/surface.h"
#include "geometry/targets.h"

namespace isolith {

/// Where the topography comes from, if there is one.
struct TopographyInput {
  std::filesystem::path topography{};
  bool collar_topography = false;

  [[nodiscard]] bool has_topography() const { return collar_topography || !topography.empty(); }
};

[[nodiscard]] Parameters parameters_of(TopographyInput& input);

/// The ground's surface, if one is asked for. `samples` gives the collars: its table of them, or else
/// the top of each of the `logged` holes.
[[nodiscard]] std::optional<Surface> read_topography(const TopographyInput& input, const SampleInput& samples,
                                                     const Samples& logged, Progress& progress);

/// The topography through the top of each named hole that starts on the surface.
[[nodiscard]] Surface topography_of_holes(const Samples& logged, Progress& progress);

/// Which targets are rock and not air, with a note of how many are not. Empty without a topography.
[[nodiscard]] std::vector<bool> ground_of(const Targets& targets, const std::optional<Surface>& topography,
                                          Progress& progress);

/// The targets that are not air.
[[nodiscard]] Targets without_air(Targets targets, const std::optional<Surface>& topography,
                                  Progress& progress);

}  // namespace isolith
