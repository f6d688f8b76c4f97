#include "grid/neighborhood.h"

#include <algorithm>
#include <utility>

#include "geometry/anisotropy.h"
#include "geometry/point_index.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

/// Whether a node is informed is asked at each search, since a simulation fills nodes as it goes.
class EllipsoidNeighborhood : public Neighborhood {
 public:
  EllipsoidNeighborhood(Geostat_grid& object, const Anisotropy& ellipsoid, bool only_hard,
                        const Grid_region* region)
      : object_(object),
        property_(object.selected_property()),
        only_hard_(only_hard),
        metric_(ellipsoid.metric()),
        origin_(object.size() > 0 ? plain_point(object.location(0)) : Point{}),
        index_(std::vector<Point>()) {
    std::vector<Point> places;
    for (int node = 0; node < object.size(); ++node) {
      if (region && !region->is_inside_region(node)) continue;
      nodes_.push_back(node);
      places.push_back(scaled(object.location(node)));
    }
    index_ = PointIndex(std::move(places));
  }

  bool select_property(const std::string& name) override {
    property_ = object_.property(name);
    return property_ != nullptr;
  }

  using Neighborhood::find_neighbors;
  void find_neighbors(const Geovalue& center, Neighbors& neighbors) const override {
    const Point place = scaled(center.location());
    std::vector<std::pair<double, int>> found;
    // A node on the ellipsoid counts, whichever way it was rounded.
    for (const auto hit : index_.within(place, 1 + 1e-9)) {
      const Geovalue node(&object_, property_, nodes_[hit]);
      const double distance = squared_norm(index_.points()[hit] - place);
      if (node.is_informed() && (!only_hard_ || node.is_harddata()) && (distance > 0 || includes_center()))
        found.emplace_back(distance, nodes_[hit]);
    }
    const auto kept = found.begin() + std::clamp<std::ptrdiff_t>(max_size(), 0, std::ssize(found));
    std::partial_sort(found.begin(), kept, found.end());
    neighbors.clear();
    neighbors.center_is(center);
    for (auto each = found.begin(); each != kept; ++each)
      neighbors.emplace_back(&object_, property_, each->second);
  }

 private:
  [[nodiscard]] Point scaled(const GsTLPoint& place) const { return metric_(plain_point(place) - origin_); }

  Geostat_grid& object_;
  Grid_continuous_property* property_;
  bool only_hard_;
  Metric metric_;
  Point origin_;
  std::vector<int> nodes_;
  PointIndex index_;
};

}  // namespace
}  // namespace isolith::host

Neighborhood* Geostat_grid::neighborhood(const GsTLTriplet& ranges, const GsTLTriplet& angles,
                                         std::nullptr_t /*covariance*/, bool only_harddata,
                                         const Grid_region* region, std::nullptr_t /*mapper*/) {
  const double degree = isolith::radians(1);
  isolith::Anisotropy ellipsoid{.angles = {90 - angles[0] / degree, -angles[1] / degree, angles[2] / degree}};
  for (unsigned axis = 0; axis < 3; ++axis) ellipsoid.ranges[axis] = std::max(ranges[axis], 1e-4);
  auto* search = new isolith::host::EllipsoidNeighborhood(*this, ellipsoid, only_harddata, region);
  search->max_size(classname() == "Point_set" ? 20 : size());
  return search;
}
