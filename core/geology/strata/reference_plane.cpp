#include "geology/strata/reference_plane.h"

#include <algorithm>
#include <cmath>

#include "geometry/point_index.h"
#include "geometry/spread.h"
#include "interpolation/plane/plane_field.h"
#include "statistics/percentiles.h"

namespace isolith {

PlaneFrame reference_plane(std::span<const std::vector<Piercing>> surfaces) {
  std::vector<Point> offsets, directions;
  Point origin, against;
  for (const std::vector<Piercing>& surface : surfaces) {
    if (surface.empty()) continue;
    Point centre;
    for (const Piercing& each : surface)
      centre = centre + relative(each.place, surface[0].place) * (1.0 / static_cast<double>(surface.size()));
    for (const Piercing& each : surface) {
      offsets.push_back(relative(each.place, surface[0].place) - centre);
      directions.push_back(each.direction);
      against = against - each.direction;
    }
    origin = surface[0].place;
  }
  Point pole = norm(against) > 1e-6 ? unit_vector(against) : directions[0] * -1;

  const Spread spread = spread_of(offsets);
  double squareness = 0;
  for (const Point& each : directions) squareness += std::abs(dot(each, spread.axes[2]));
  // The plane of one fence holds the places too, but the holes do not cross it.
  if (spread.deviations[1] > 0.1 * spread.deviations[0] &&
      squareness > 0.15 * static_cast<double>(offsets.size()))
    return {origin, spread.axes[2] * (dot(spread.axes[2], pole) < 0 ? -1 : 1)};

  for (int round = 0; round < 3; ++round) {
    const PlaneFrame frame({}, pole);
    std::vector<Point> local(offsets.size());
    std::ranges::transform(offsets, local.begin(), [&](const Point& each) { return frame.turned(each); });
    const Point slopes = least_squares_plane(local);
    pole = unit_vector(frame.world({-slopes.x, -slopes.y, 1}));
  }
  return {origin, pole};
}

PlaneFrame levelled(const PlaneFrame& frame, double degrees) {
  return frame.pole().z > std::cos(radians(degrees)) ? PlaneFrame(frame.world({}), {0, 0, 1}) : frame;
}

double spacing_on_plane(std::vector<Point> places, double otherwise, double quantile) {
  for (Point& place : places) place.z = 0;
  const PointIndex index(std::move(places));
  std::vector<double> gaps;
  for (const Point& place : index.points()) {
    const double gap = std::sqrt(index.nearest(place, 4).back().squared_distance);
    if (gap > 1e-3) gaps.push_back(gap);
  }
  return gaps.empty() ? otherwise : sorted_quantile(sorted_values(std::move(gaps)), quantile);
}

}  // namespace isolith
