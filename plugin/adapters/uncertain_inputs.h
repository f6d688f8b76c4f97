// What the zone, the simulators of rocks and the solids share: the rock model's inputs, and the user's
// reference model.
#pragma once

#include <string>
#include <vector>

#include "adapters/model_controls.h"
#include "bridge/results.h"
#include "uncertainty/uncertainty.h"

namespace isolith::plugin {

class UncertainInputs {
 public:
  RockSamples rocks;
  Selection where;
  HostTargets targets;
  std::vector<int> reference;  ///< empty unless one was chosen

  /// The samples, the targets and the reference model.
  [[nodiscard]] Fields data_fields();
  /// The rock model's own parameters, apart from the seed.
  [[nodiscard]] Fields model_fields();
  /// The same, as far as the interpolated distances.
  [[nodiscard]] Fields distance_fields();
  /// Where the plot of misclassification against C goes.
  [[nodiscard]] Field plot_field();

  [[nodiscard]] const std::optional<Surface>& topography() const { return structure_.topography; }
  [[nodiscard]] const ModelLimits& limits() const { return controls_.extent().limits; }
  void read(Progress& progress);
  [[nodiscard]] RockModel model(std::uint64_t seed, Progress& progress) const;
  /// If a file was named. `jackknife` is null unless C was calibrated.
  void write_plot(const Jackknife* jackknife, const UncertaintyOptions& chosen, Progress& progress) const;

 private:
  std::string reference_;
  std::filesystem::path plot_;
  ModelControls controls_;
  GeologicalControl structure_;
  ModelOptions options_;
};

}  // namespace isolith::plugin
