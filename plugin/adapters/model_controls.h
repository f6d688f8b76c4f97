#pragma once

#include <string>

#include "adapters/rock_samples.h"
#include "domains/interpretation.h"

namespace isolith::plugin {

/// The topography and the drawn lines that steer a model.
class ModelControls {
 public:
  [[nodiscard]] Fields fields();
  /// Takes the air out of the targets, and adds what was drawn to the samples.
  void apply(RockSamples& rocks, HostTargets& targets, Progress& progress) const;

 private:
  void remove_air(HostTargets& targets, Progress& progress) const;
  [[nodiscard]] std::vector<Stroke> strokes() const;

  Selection topography_;
  std::string elevation_;
  Selection drawn_;
  std::string line_;
  std::string other_side_;
};

}  // namespace isolith::plugin
