#include "statistics/plan_axes.h"

namespace isolith {

double long_azimuth(std::span<const Point> points) {
  if (points.empty()) return 0;
  const std::vector<Point> local = Metric{}(points, points.front());
  Point centre;
  for (const Point& point : local) centre = centre + point * (1.0 / static_cast<double>(local.size()));
  double xx = 0, yy = 0, xy = 0;
  for (const Point& point : local) {
    const Point h = point - centre;
    xx += h.x * h.x;
    yy += h.y * h.y;
    xy += h.x * h.y;
  }
  // A square pattern has no long axis. Its first point is mostly a corner, so this gives one of its sides.
  if (std::hypot(yy - xx, 2 * xy) <= 1e-4 * (xx + yy))
    return std::atan2(centre.x, centre.y) / radians(1) - 45;
  const double angle = std::atan2(2 * xy, yy - xx) / 2;
  return angle / radians(1) + (centre.x * std::sin(angle) + centre.y * std::cos(angle) < 0 ? 180 : 0);
}

std::vector<Point> along_plan_axes(std::span<const Point> points) {
  if (points.empty()) return {};
  const double angle = radians(long_azimuth(points)), sine = std::sin(angle), cosine = std::cos(angle);
  return Metric{{{{cosine, -sine, 0}, {sine, cosine, 0}, {0, 0, 1}}}}(points, points.front());
}

}  // namespace isolith
