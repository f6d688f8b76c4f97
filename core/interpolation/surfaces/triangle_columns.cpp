#include "interpolation/surfaces/triangle_columns.h"

#include <numeric>

#include "base/field_table.h"
#include "base/parallel.h"

namespace isolith {

TriangleColumns::TriangleColumns(const Surface& surface)
    : surface_(surface), box_(bounding_box(surface.points)) {
  const std::size_t count = surface.triangles.size();
  // Long triangles, as between contours, lie in many columns unless those are wide.
  for (side_ = static_cast<std::size_t>(std::sqrt(static_cast<double>(count)) / 4) + 1; side_ > 1;
       side_ /= 2) {
    std::size_t entries = 0;
    for (std::size_t t = 0; t < count; ++t) {
      const auto [west, east, south, north] = columns_of(t);
      entries += (east - west + 1) * (north - south + 1);
    }
    if (entries <= 8 * count) break;
  }
  const auto for_each_entry = [&](auto take) {
    for (std::size_t t = 0; t < count; ++t) {
      const auto [west, east, south, north] = columns_of(t);
      for (std::size_t j = south; j <= north; ++j) {
        for (std::size_t i = west; i <= east; ++i) take(j * side_ + i, static_cast<std::uint32_t>(t));
      }
    }
  };
  starts_.resize(side_ * side_ + 1);
  for_each_entry([&](std::size_t column, std::uint32_t /*triangle*/) { ++starts_[column]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  triangles_.resize(starts_.back());
  for_each_entry(
      [&](std::size_t column, std::uint32_t triangle) { triangles_[--starts_[column]] = triangle; });
}

std::size_t TriangleColumns::column_of(const Point& place, std::size_t axis) const {
  const auto side = static_cast<double>(side_);
  const double along = side * (place[axis] - box_.low[axis]) / box_.size()[axis];
  return along > 0 ? static_cast<std::size_t>(std::min(along, side - 1)) : 0;
}

std::array<std::size_t, 4> TriangleColumns::columns_of(std::size_t triangle) const {
  Box box;
  for (const auto corner : surface_.triangles[triangle]) box.add(surface_.points[corner]);
  const Point low = box.low - box.size() * 1e-6, high = box.high + box.size() * 1e-6;
  return {column_of(low, 0), column_of(high, 0), column_of(low, 1), column_of(high, 1)};
}

std::vector<double> TriangleColumns::elevations(std::span<const Point> places) const {
  const auto area = [](const Point& p, const Point& a, const Point& b) {
    return (a.x - p.x) * (b.y - p.y) - (a.y - p.y) * (b.x - p.x);
  };
  std::vector<double> found(places.size(), no_data);
  parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const Point& p = places[i];
      const std::size_t column = column_of(p, 1) * side_ + column_of(p, 0);
      for (std::size_t entry = starts_[column]; entry < starts_[column + 1]; ++entry) {
        const auto& corners = surface_.triangles[triangles_[entry]];
        const Point a = surface_.points[corners[0]], b = surface_.points[corners[1]],
                    c = surface_.points[corners[2]];
        const double whole = area(a, b, c);
        if (whole == 0) continue;
        const Point share = Point{area(p, b, c), area(p, c, a), area(p, a, b)} * (1 / whole);
        if (std::min({share.x, share.y, share.z}) >= -1e-7)
          found[i] = std::fmax(found[i], dot(share, {a.z, b.z, c.z}));
      }
    }
  });
  return found;
}

}  // namespace isolith
