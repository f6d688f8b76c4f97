#include "interpolation/potential/regional_attitude.h"

#include "geometry/orientation.h"
#include "geometry/point_index.h"
#include "geometry/spread.h"

namespace isolith {
namespace {

/// The contacts of each interface, and their spread about its own centre.
struct InterfaceSpread {
  std::vector<std::vector<Point>> members;
  std::vector<Point> centres;
  Spread within;
  double picks = 0;  ///< of the best-drilled interface

  explicit InterfaceSpread(const Samples& contacts) : members(contacts.category_names.size()) {
    for (std::size_t i = 0; i < contacts.size(); ++i)
      members[contacts.categories[i]].push_back(relative(contacts.points[i], contacts.points.front()));
    std::erase_if(members, [](const auto& each) { return each.empty(); });
    std::vector<Point> offsets;
    for (const auto& each : members) {
      centres.push_back(spread_of(each).centre);
      for (const Point& place : each) offsets.push_back(place - centres.back());
      picks = std::max<double>(picks, each.size());
    }
    within = spread_of(offsets);
  }
};

/// The mean sine of the angle between a plane and the steps from contacts to the nearest of the next
/// interface, which run down the holes where there are holes.
double crossing(const InterfaceSpread& interfaces, const Point& pole) {
  double sum = 0, count = 0;
  for (std::size_t k = 1; k < interfaces.members.size(); ++k) {
    const PointIndex last(interfaces.members[k - 1]);
    for (const Point& place : interfaces.members[k]) {
      const Point step = place - last.points()[last.nearest(place).index];
      if (step != Point{}) sum += std::abs(dot(unit_vector(step), pole));
      ++count;
    }
  }
  return sum / count;
}

/// Whether the plane that fits best is that of the holes, in which the interfaces are lines. Layers would be
/// separated along its pole, and crossed by the holes.
bool fits_the_section(const InterfaceSpread& interfaces, const Point& other_pole) {
  const auto& [length, width, relief] = interfaces.within.deviations;
  const Point& pole = interfaces.within.axes[2];
  if (std::abs(dot(pole, other_pole)) > std::cos(radians(20))) return false;
  if (interfaces.members.size() == 1) return width < 0.3 * length && std::abs(dot(pole, other_pole)) < 0.5;
  const auto [lowest, highest] =
      std::ranges::minmax(interfaces.centres, {}, [&](const Point& centre) { return dot(centre, pole); });
  const bool separated = dot(highest - lowest, pole) > 5 * relief + 0.01 * length;
  return !separated && 3 * crossing(interfaces, pole) < crossing(interfaces, other_pole);
}

/// Whether the contacts lie in a strip too narrow to show a slope across it, relative to the plane of
/// `other_pole`. It is a t test of the regression of height on the distance `across`.
bool is_too_narrow(const InterfaceSpread& interfaces, const Point& other_pole, const Point& across) {
  const Spread& within = interfaces.within;
  const double length = within.deviations[0], freedom = interfaces.picks - 2;
  if (freedom < 1) return true;
  if (within.deviations[1] > 0.2 * length) return false;
  const auto covariance = [&](const Point& a, const Point& b) {
    double sum = 0;
    for (std::size_t k = 0; k < 3; ++k)
      sum += dot(a, within.axes[k]) * dot(b, within.axes[k]) * std::pow(within.deviations[k], 2);
    return sum;
  };
  const double breadth = covariance(across, across);
  if (breadth <= 1e-12 * length * length) return true;
  const double slope = covariance(across, other_pole) / breadth;
  // Any plane fits three holes, so one more is imagined, which is off it by 1% of the strip's length.
  const double residual = covariance(other_pole, other_pole) - slope * slope * breadth +
                          std::pow(0.01 * length, 2) / interfaces.picks;
  const double standard_error = std::sqrt(residual / (breadth * freedom));
  const double critical = 3 + 25 / (freedom * freedom);  // about the 99% point of Student's t
  return standard_error > radians(2) && std::abs(slope) < critical * standard_error;
}

}  // namespace

RegionalAttitude regional_attitude(const Samples& contacts, const Point& expected) {
  const InterfaceSpread interfaces(contacts);
  if (interfaces.within.deviations[0] == 0) return {expected};
  const auto on_its_side = [&](const Point& pole) { return pole * (dot(pole, expected) < 0 ? -1 : 1); };
  const auto& [along, second, best] = interfaces.within.axes;
  const Point across = cross_product(along, expected);
  if (norm(across) < 0.1)
    return {on_its_side(best)};  // the layers stand on end, and nothing is expected of them
  const Point nearest_expected = unit_vector(cross_product(across, along));
  if (is_too_narrow(interfaces, nearest_expected, unit_vector(across)) ||
      fits_the_section(interfaces, nearest_expected))
    return {nearest_expected, unit_vector(across)};
  return {on_its_side(best)};
}

}  // namespace isolith
