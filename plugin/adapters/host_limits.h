#pragma once

#include <optional>
#include <string>

#include "bridge/host_data.h"
#include "geometry/surface.h"
#include "workflows/inputs/limit_input.h"

namespace isolith::plugin {

/// Leaves only the targets whose flag is set.
void keep_targets(HostTargets& targets, const std::vector<bool>& wanted);

/// Where a model ends: at the topography, at a boundary, and at a distance from the samples.
class HostLimits {
 public:
  [[nodiscard]] Fields fields();

  /// Without the boundary and the distance.
  [[nodiscard]] std::optional<Surface> read_topography(Progress& progress) const;

  /// Leaves in `targets` those that are inside, and keeps what solids need.
  void apply(HostTargets& targets, std::span<const Point> samples, Progress& progress);
  [[nodiscard]] const ModelExtent& extent() const { return extent_; }
  [[nodiscard]] const std::optional<Surface>& topography() const { return surface_; }

 private:
  Selection topography_;
  std::string elevation_;
  bool are_collars_ = false;
  LimitInput stated_;
  ModelExtent extent_;
  std::optional<Surface> surface_;
};

}  // namespace isolith::plugin
