// Facies inside one unit of a geological model.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "geology/rock_frame.h"
#include "simulation/realization_options.h"
#include "workflows/inputs/target_input.h"
#include "workflows/inputs/topography_input.h"

namespace isolith {

struct UnitInput {
  std::filesystem::path model{};
  std::string unit{};
};

[[nodiscard]] Parameters parameters_of(UnitInput& input);

/// Where facies are simulated, as it lies today. The simulation sees a unit with its faults and folds undone
/// and its walls flattened, and anything else as it is.
struct FaciesDomain {
  Targets targets = Grid();
  Samples samples{};
  RockFrame frame{};
  /// For each of some places, whether it lies in the unit. Empty without one.
  std::function<std::vector<bool>(const Targets&, Progress&)> holds{};

  [[nodiscard]] Targets restored_targets() const;
  [[nodiscard]] Samples restored_samples() const;
  /// Restored blocks are loose points, which hold no samples. So before a realization goes to `sink`, this
  /// gives each block that holds samples today the one nearest its centre, if `whole_blocks` is set.
  [[nodiscard]] CategorySink with_sampled_blocks(CategorySink sink, bool whole_blocks,
                                                 Progress& progress) const;
};

/// Reads the targets, less the air. With a unit it keeps only the targets and the samples that the model puts
/// there, and the model's blocks are the default. Throws InputError.
[[nodiscard]] FaciesDomain read_facies_domain(const UnitInput& unit, TargetInput& targets,
                                              const TopographyInput& ground, Samples samples,
                                              const SampleInput& spelling, Progress& progress);

/// The numbers of the flags that are set.
[[nodiscard]] std::vector<std::size_t> flagged_rows(const std::vector<bool>& flags);

}  // namespace isolith
