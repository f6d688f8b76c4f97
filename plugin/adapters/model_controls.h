#pragma once

#include <string>

#include "adapters/host_faults.h"
#include "adapters/host_limits.h"
#include "adapters/host_orientations.h"
#include "adapters/rock_samples.h"
#include "data/interpretation.h"
#include "geology/structure/geological_control.h"
#include "geology/structure/geology.h"
#include "geometry/surface.h"
#include "workflows/inputs/trend_input.h"

namespace isolith::plugin {

/// The topography, the drawn lines and the structure that steer a model.
class ModelControls {
 public:
  [[nodiscard]] Fields fields();
  /// Without what is drawn, which was made with every hole in view.
  [[nodiscard]] Fields validation_fields();
  /// Adds the faults' picks to fields that have the options of faults.
  [[nodiscard]] Fields with_faults(Fields fields);
  /// Takes the air and what is beyond the limits out of the targets, adds what was drawn to the samples, and
  /// gives the structure.
  [[nodiscard]] GeologicalControl apply(RockSamples& rocks, HostTargets& targets, Progress& progress);
  /// After `apply`: the targets as they were, and their limits.
  [[nodiscard]] const ModelExtent& extent() const { return limits_.extent(); }
  /// Those alone, for a run that fits no model.
  [[nodiscard]] HostLimits& limits() { return limits_; }
  /// The dips, the guiding surface, the trends, the faults and the topography.
  [[nodiscard]] GeologicalControl structure(Progress& progress) const;
  /// What the geology file and the table of intercepts state, if any.
  [[nodiscard]] Geology geology(Progress& progress) const;

 private:
  [[nodiscard]] GeologicalControl structure_under(std::optional<Surface> topography,
                                                  Progress& progress) const;
  [[nodiscard]] std::vector<Stroke> strokes() const;

  std::filesystem::path geology_, intercepts_, surface_points_;
  RockTrendInput trends_;
  HostLimits limits_;
  Selection drawn_;
  std::string line_;
  std::string other_side_;
  HostOrientations dips_;
  Selection guide_;
  HostFaults faults_;
};

}  // namespace isolith::plugin
