#include "geometry/model_limits.h"

#include <algorithm>

#include "base/parallel.h"
#include "geometry/inside_solid.h"
#include "geometry/point_index.h"
#include "geometry/surface.h"

namespace isolith {

Box Boundary::bounds() const {
  Box box;
  for (const Mesh& solid : solids) {
    for (const Point& vertex : solid.vertices) box.add(vertex);
  }
  for (const Polygon& polygon : polygons) {
    for (const Point& corner : polygon.corners()) box.add(corner);
    box.low.z = -Box::far;
    box.high.z = Box::far;
  }
  return box;
}

struct ModelLimits::Interior {
  std::vector<Polygon> polygons;
  std::vector<int> signs;  ///< -1 for a polygon that is a hole, and otherwise 1
  std::vector<SolidInterior> solids;

  explicit Interior(const Boundary& boundary) : polygons(boundary.polygons), signs(polygons.size(), 1) {
    // Each takes the opposite sign to the smallest polygon round it, which comes before it.
    std::ranges::stable_sort(polygons, std::greater{}, &Polygon::area);
    for (std::size_t k = 0; k < polygons.size(); ++k) {
      for (std::size_t outer = 0; outer < k; ++outer) {
        if (polygons[outer].encloses(polygons[k])) signs[k] = -signs[outer];
      }
    }
    solids.reserve(boundary.solids.size());
    for (const Mesh& mesh : boundary.solids) solids.emplace_back(mesh);
  }

  [[nodiscard]] bool holds(const Point& place) const {
    for (std::size_t k = polygons.size(); k-- > 0;) {
      if (polygons[k].holds(place)) return signs[k] > 0;
    }
    return std::ranges::any_of(solids, [&](const SolidInterior& solid) { return solid.holds(place); });
  }
};

struct ModelLimits::Nearness {
  PointIndex samples;
  double distance = 0;
  bool in_plan = false;
};

ModelLimits::ModelLimits(const Boundary& boundary)
    : interior_(boundary.empty() ? nullptr : std::make_shared<const Interior>(boundary)) {}

ModelLimits ModelLimits::within(std::span<const Point> samples, double distance, bool in_plan) const {
  ModelLimits both = *this;
  both.nearness_ = std::make_shared<const Nearness>(
      Nearness{PointIndex(in_plan ? isolith::in_plan(samples) : std::vector(samples.begin(), samples.end())),
               distance, in_plan});
  return both;
}

bool ModelLimits::holds(const Point& place) const {
  if (interior_ && !interior_->holds(place)) return false;
  if (!nearness_) return true;
  const Point from{place.x, place.y, nearness_->in_plan ? 0 : place.z};
  // A millionth is allowed, so that a block at just that distance is inside at any origin.
  return std::sqrt(nearness_->samples.nearest(from).squared_distance) <= nearness_->distance + 1e-6;
}

std::vector<bool> ModelLimits::holds(const Targets& targets) const {
  std::vector<char> inside(targets.size());
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) inside[i] = holds(targets[i]) ? 1 : 0;
  });
  return {inside.begin(), inside.end()};
}

}  // namespace isolith
