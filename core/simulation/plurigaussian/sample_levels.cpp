#include "simulation/plurigaussian/sample_levels.h"

#include "geometry/point_index.h"

namespace isolith {

std::vector<Point> points_among(std::span<const Point> points, std::span<const std::uint32_t> indices) {
  std::vector<Point> some(indices.size());
  for (std::size_t k = 0; k < indices.size(); ++k) some[k] = points[indices[k]];
  return some;
}

SampleLevels sample_levels(std::span<const Point> points, std::span<const std::uint32_t> candidates,
                           std::span<const std::uint32_t> placed, double widest) {
  const PointIndex index(points_among(points, candidates)), earlier(points_among(points, placed));
  const std::vector<Point>& own = index.points();
  constexpr double taken = -1;
  std::vector<double> squared_gaps(own.size());
  for (std::size_t k = 0; k < own.size(); ++k) squared_gaps[k] = earlier.nearest(own[k]).squared_distance;
  SampleLevels levels;
  double gap = widest;
  for (std::size_t left = own.size(); left > 0; gap = gap < 1e-9 * widest ? 0 : gap / 2) {
    std::vector<std::uint32_t> level;
    for (std::size_t k = 0; k < own.size(); ++k) {
      if (squared_gaps[k] < gap * gap) continue;
      for (const auto near : index.within(own[k], gap))
        squared_gaps[near] = std::min(squared_gaps[near], squared_norm(own[near] - own[k]));
      squared_gaps[k] = taken;
      level.push_back(candidates[k]);
    }
    left -= level.size();
    if (!level.empty()) levels.push_back(std::move(level));
  }
  return levels;
}

}  // namespace isolith
