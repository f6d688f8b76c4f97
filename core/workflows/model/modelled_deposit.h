#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "geology/rock_model.h"
#include "geometry/model_limits.h"
#include "geometry/surface.h"

namespace isolith {

class Realizations;

/// What a model's study has read and made, from which each of its results is written.
struct ModelledDeposit {
  std::string title;  ///< the column that was modelled
  Samples samples;    ///< with any interpreted points
  std::optional<Surface> topography;
  Targets all_targets;       ///< those inside the limits
  std::vector<bool> ground;  ///< which of all_targets are rock and not air; empty without a topography
  Targets targets;           ///< those that are rock, which are the model's rows
  RockModel model;
  ModelExtent extent{};                                ///< for the solids
  std::shared_ptr<const Realizations> realizations{};  ///< if those of the run can be evaluated anywhere
};

}  // namespace isolith
