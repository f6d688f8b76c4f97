// Lags for users who give none.
#include "base/text.h"
#include "data/hole_depths.h"
#include "variogram/experimental.h"
#include "variogram/pair_plan.h"
#include "variogram/variogram.h"

namespace isolith {
namespace {

/// The median of the distances that are not zero, or 0, clear of the rounding of large coordinates.
double median_distance(std::vector<double> distances) {
  std::erase_if(distances, [](double d) { return !(d > same_place); });
  if (distances.empty()) return 0;
  const auto middle = distances.begin() + distances.size() / 2;
  std::nth_element(distances.begin(), middle, distances.end());
  return round_to_digits(*middle, 6);
}

}  // namespace

Lags choose_lags(std::span<const Point> points, int count) {
  // Unlike the bounding box, the median does not feel a few far holes.
  std::vector<double> distances(points.empty() ? 0 : 8192);
  for (std::size_t k = 0; k < distances.size(); ++k) {
    distances[k] =
        norm(points[scrambled(2 * k) % points.size()] - points[scrambled(2 * k + 1) % points.size()]);
  }
  const double reach = median_distance(std::move(distances));
  return {.width = reach > 0 ? round_to_digits(reach / count, 2) : 1, .count = count};
}

Lags choose_downhole_lags(const Samples& samples, int count) {
  std::vector<double> steps;
  for (const auto& hole : samples_down_holes(samples, samples.holes)) {
    for (std::size_t k = 1; k < hole.size(); ++k) steps.push_back(hole[k].depth - hole[k - 1].depth);
  }
  return {.width = round_to_digits(median_distance(std::move(steps)), 3), .count = count};
}

}  // namespace isolith
