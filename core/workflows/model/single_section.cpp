#include "workflows/model/single_section.h"

#include "geometry/spread.h"

namespace isolith {
namespace {

bool lies_on_one_section(const Drillholes& drilling) {
  const auto& points = drilling.samples.points;
  if (points.empty() || bounding_box(points).size().z == 0) return false;
  // Holes wander a little off their section.
  constexpr double max_width = 0.02, max_obliquity = 0.1;
  const Spread spread = spread_of(points);
  if (spread.deviations[1] <= 1e-6 * spread.deviations[0]) return true;
  if (spread.deviations[2] > max_width * spread.deviations[1]) return false;

  // Short holes over a wide area are also near one plane, but they cross it.
  const Point& pole = spread.axes[2];
  double across = 0, length = 0;
  for (const Drillhole& hole : drilling.holes) {
    const Point run = points[hole.samples.back().sample] - points[hole.samples.front().sample];
    across += std::abs(dot(run, pole));
    length += norm(run);
  }
  return across <= max_obliquity * length && std::abs(pole.z) < 0.95;
}

}  // namespace

void warn_of_single_section(const Drillholes& drilling, Progress& progress) {
  if (!lies_on_one_section(drilling)) return;
  progress.warn(
      "All the samples lie on one section, which gives areas, not volumes. The volumes depend on how far the "
      "grid extends to either side of it, and should not be quoted. Add holes off the section.");
}

}  // namespace isolith
