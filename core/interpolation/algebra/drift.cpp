#include "interpolation/algebra/drift.h"

namespace isolith {

std::vector<Trend> supported_slopes(std::span<const Point> points, double min_share, const Metric& metric) {
  const double each = 1.0 / static_cast<double>(points.size());
  Point centre;
  for (const auto& p : points) centre = centre + (p - points[0]) * each;
  if (!points.empty()) centre = centre + points[0];
  std::array<Point, 3> scatter{};
  for (const auto& p : points) {
    const Point h = metric(p - centre);
    for (std::size_t a = 0; a < 3; ++a) scatter[a] = scatter[a] + h * (h[a] * each);
  }
  // The columns of a pivoted Cholesky factor span the directions of spread, widest first.
  const double floor = min_share * min_share * (scatter[0].x + scatter[1].y + scatter[2].z);
  std::vector<Trend> trends;
  while (trends.size() < 3) {
    std::size_t pivot = 0;
    for (std::size_t a = 1; a < 3; ++a) pivot = scatter[a][a] > scatter[pivot][pivot] ? a : pivot;
    if (scatter[pivot][pivot] <= floor) break;
    const Point column = scatter[pivot] * (1 / std::sqrt(scatter[pivot][pivot]));
    for (std::size_t a = 0; a < 3; ++a) scatter[a] = scatter[a] - column * column[a];
    const Point slope = (metric.rows[0] * column.x + metric.rows[1] * column.y + metric.rows[2] * column.z) *
                        (1 / squared_norm(column));
    trends.push_back({-dot(slope, centre), slope});
  }
  return trends;
}

}  // namespace isolith
