#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geometry/mesh.h"
#include "geometry/polygon.h"
#include "geometry/targets.h"

namespace isolith {

/// What a model is to fill: polygons in plan, or closed solids. Several are joined, but a polygon inside
/// another is a hole in it.
struct Boundary {
  std::vector<Polygon> polygons{};
  std::vector<Mesh> solids{};

  [[nodiscard]] bool empty() const { return polygons.empty() && solids.empty(); }
  /// That of polygons has no top and no bottom.
  [[nodiscard]] Box bounds() const;
};

/// Where a model ends: at a boundary, at a distance from the samples, at both or at neither. Copies are
/// cheap, and any number of threads may ask them.
class ModelLimits {
 public:
  ModelLimits() = default;
  explicit ModelLimits(const Boundary& boundary);

  /// These limits, and no farther than `distance` from one of the samples, of which there must be some.
  [[nodiscard]] ModelLimits within(std::span<const Point> samples, double distance,
                                   bool in_plan = false) const;

  [[nodiscard]] bool empty() const { return !interior_ && !nearness_; }
  [[nodiscard]] bool holds(const Point& place) const;
  /// Whether each target's centre is inside.
  [[nodiscard]] std::vector<bool> holds(const Targets& targets) const;

 private:
  struct Interior;
  struct Nearness;
  std::shared_ptr<const Interior> interior_;
  std::shared_ptr<const Nearness> nearness_;
};

/// The blocks or points that were asked for, and where the model ends among them. Solids end at the limits
/// themselves, and not at the faces of the blocks inside.
struct ModelExtent {
  Targets asked = Grid{};
  ModelLimits limits{};
};

}  // namespace isolith
