#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "base/progress.h"

namespace isolith {

/// A setting that may be changed, and what it may be changed to.
struct TunedSetting {
  double* setting;
  std::vector<double> choices;
};

/// Sets one setting at a time to the choice that costs least, twice over, and gives the last cost.
/// A change must save 2%, so that noise does not draw the settings away from where they started.
double coordinate_search(std::span<const TunedSetting> tuned_settings, const std::function<double()>& cost,
                         const std::string& stage, Progress& progress);

}  // namespace isolith
