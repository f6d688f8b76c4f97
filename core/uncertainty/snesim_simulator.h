#pragma once

#include <optional>
#include <span>
#include <vector>

#include "simulation/snesim/snesim.h"
#include "uncertainty/model/rock_simulator.h"

namespace isolith {

struct PatternOptions {
  int template_nodes = 32;
  int multigrids = 3;
};

[[nodiscard]] Parameters parameters_of(PatternOptions& options);

/// SNESIM in the zone (Boucher and others 2014). It learns from the reference model there, and is conditioned
/// on the samples' blocks and the frozen ones. There is no servo, which would hold the volumes still.
class SnesimSimulator : public RockSimulator {
 public:
  /// `reference` has a category for each target, which must be blocks. Throws InputError.
  SnesimSimulator(const ModelledRocks& rocks, const std::vector<bool>& zone, std::span<const int> reference,
                  const PatternOptions& options, Progress& progress);

 private:
  void draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const override;

  std::optional<Snesim> engine_;  ///< unless the zone is empty
};

/// Throws ParameterError for loose points.
void require_blocks_for_snesim(const Targets& targets);

}  // namespace isolith
