#include "geometry/point_index.h"

#include <array>
#include <nanoflann.hpp>

namespace isolith {

struct IndexedCloud {
  std::vector<Point> points;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return points.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t i, std::size_t axis) const { return points[i][axis]; }
  template <class Bounds>
  bool kdtree_get_bbox(Bounds& /*bounds*/) const {
    return false;
  }
};

namespace {

/// nanoflann's own collector for radius searches is spelt differently from version to version.
struct WithinRadius {
  using DistanceType = double;
  using IndexType = std::uint32_t;
  double limit;
  std::vector<std::uint32_t> found{};

  bool addPoint(double /*squared_distance*/, std::uint32_t index) {
    found.push_back(index);
    return true;
  }
  [[nodiscard]] double worstDist() const { return limit; }
  [[nodiscard]] static bool full() { return true; }
  void sort() {}
};

std::array<double, 3> coordinates(const Point& p) { return {p.x, p.y, p.z}; }

}  // namespace

struct PointIndex::Tree {
  explicit Tree(std::vector<Point> points) : cloud{std::move(points)}, index(3, cloud, {16}) {}
  IndexedCloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, IndexedCloud>, IndexedCloud, 3,
                                      std::uint32_t>
      index;
};

PointIndex::PointIndex(std::vector<Point> points) : tree_(std::make_unique<Tree>(std::move(points))) {}
PointIndex::PointIndex(PointIndex&&) noexcept = default;
PointIndex& PointIndex::operator=(PointIndex&&) noexcept = default;
PointIndex::~PointIndex() = default;

const std::vector<Point>& PointIndex::points() const { return tree_->cloud.points; }

PointIndex::Hit PointIndex::nearest(const Point& place) const {
  Hit hit{0, Box::far};
  if (!points().empty())
    tree_->index.knnSearch(coordinates(place).data(), 1, &hit.index, &hit.squared_distance);
  return hit;
}

std::vector<PointIndex::Hit> PointIndex::nearest(const Point& place, std::size_t count) const {
  count = std::min(count, points().size());
  if (count == 0) return {};
  std::vector<std::uint32_t> indices(count);
  std::vector<double> distances(count);
  std::vector<Hit> hits(
      tree_->index.knnSearch(coordinates(place).data(), count, indices.data(), distances.data()));
  for (std::size_t i = 0; i < hits.size(); ++i) hits[i] = {indices[i], distances[i]};
  return hits;
}

std::vector<std::uint32_t> PointIndex::within(const Point& place, double radius) const {
  WithinRadius result{radius * radius};
  if (!points().empty()) tree_->index.findNeighbors(result, coordinates(place).data(), {});
  return std::move(result.found);
}

}  // namespace isolith
