// The full test of the realizations: each fold of holes is simulated from a model that has never seen it.
#pragma once

#include <cstdint>
#include <optional>

#include "geology/validation.h"
#include "uncertainty/reliability.h"
#include "uncertainty/uncertainty.h"

namespace isolith {

struct FoldSimulationOptions {
  std::optional<int> realizations{};  ///< unset: nothing is simulated
  std::uint64_t seed = 1;
  UncertaintyOptions uncertainty{};  ///< the zones and patterns, which work on blocks, have no part
};

[[nodiscard]] Parameters parameters_of(FoldSimulationOptions& options);

struct ValidatedRealizations {
  Validation validation;
  std::optional<Reliability> reliability{};  ///< if there are realizations; its groups are the folds
};

/// validate(), with realizations of each fold's model at that fold's samples. Throws InputError.
[[nodiscard]] ValidatedRealizations validate_realizations(const Drillholes& drilling,
                                                          const ValidationOptions& options,
                                                          const FoldSimulationOptions& simulation,
                                                          Progress& progress,
                                                          const GeologicalControl& control = {});

}  // namespace isolith
