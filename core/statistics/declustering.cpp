#include "statistics/declustering.h"

#include <array>
#include <map>

#include "base/text.h"
#include "geometry/grid.h"
#include "geometry/point_index.h"

namespace isolith {

std::vector<double> declustering_weights(const Samples& samples, double cell) {
  constexpr int origins = 8;
  const Point corner = bounding_box(samples.points).low;
  std::vector<double> weights(samples.size());
  std::vector<const double*> cell_length(samples.size());
  for (int origin = 0; origin < origins; ++origin) {
    std::map<std::array<double, 3>, double> lengths;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const Point p = relative(samples.points[i], corner);
      const auto at = [&](double along) { return std::floor(along / cell + (origin + 0.5) / origins); };
      cell_length[i] = &(lengths[{at(p.x), at(p.y), at(p.z)}] += samples.length(i));
    }
    for (std::size_t i = 0; i < samples.size(); ++i)
      weights[i] += samples.length(i) / *cell_length[i] / lengths.size() / origins;
  }
  return weights;
}

double choose_declustering_cell(std::span<const Point> points) {
  const Box box = bounding_box(points);
  if (points.empty() || box.low == box.high) return 1;
  std::vector<Point> local;
  for (const auto& p : points) local.push_back(relative(p, box.low));
  const Point size = relative(box.high, box.low);
  const PointIndex index(std::move(local));
  constexpr std::size_t side = 12;
  const Grid probes{{side, side, side}, size * (0.5 / side), size * (1.0 / side)};
  double total = 0;
  for (std::size_t i = 0; i < probes.size(); ++i)
    total += std::sqrt(index.nearest(probes.centre(i)).squared_distance);
  return total > 0 ? round_to_digits(2 * total / probes.size(), 2) : 1;
}

std::vector<double> category_proportions(const Samples& samples, std::span<const double> weights) {
  std::vector<double> proportions(samples.category_names.size());
  double total = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    proportions[samples.categories[i]] += weights[i];
    total += weights[i];
  }
  for (double& share : proportions) share /= total;
  return proportions;
}

}  // namespace isolith
