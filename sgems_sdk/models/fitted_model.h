#pragma once

#include <memory>
#include <set>

#include "interpolation/surfaces/topography.h"
#include "model_record.h"
#include "workflows/model/fitted_deposit.h"

namespace isolith::host {

struct PlacedIntercept : SheetIntercept {
  Point place;  ///< of its middle
};

/// A model of the project, as it was last fitted. It never changes, and may be asked from any thread.
struct FittedModel {
  FittedDeposit deposit;
  GeologyFile chosen;                       ///< what its geology.toml holds
  Ground ground;                            ///< empty without a topography
  std::vector<PlacedIntercept> intercepts;  ///< hole after hole, from the top down
  std::string signature, input_signature;
  std::set<std::string> refitted;  ///< the rocks that were not taken over from the fit before it
  std::set<std::string> said;      ///< its notes and warnings, which the next fit does not repeat

  [[nodiscard]] const GeologicalModel& model() const { return deposit.rocks.fitted; }
};

using SharedFit = std::shared_ptr<const FittedModel>;

/// Null until the model has been fitted in this process. It may be older than the model's files.
[[nodiscard]] SharedFit last_fit(const std::string& name);

/// Fits again what has changed since, and stores every choice in the model's geology.toml and intercepts.csv.
/// Throws InputError.
SharedFit current_fit(const std::string& name, Progress& progress);

void forget_fit(const std::string& name);

}  // namespace isolith::host
