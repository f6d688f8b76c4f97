#include "geology/correlation/common_attitude.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/plane_frame.h"
#include "statistics/plan_axes.h"

namespace isolith {
namespace {

constexpr std::size_t intercepts_to_try = 120, holes_beside = 5, partners_in_a_hole = 8, poles_to_try = 500;

/// One intercept and those of a neighbouring hole, of which one may be in the same sheet.
struct Pairing {
  Point direction;  ///< of that hole
  double gap = 0;   ///< its length for each of its intercepts
  double length = 0;
  std::vector<Point> offsets{};
};

std::vector<Pairing> pairings_of(std::span<const HoleIntercepts> holes) {
  std::size_t count = 0, seen = 0;
  for (const HoleIntercepts& hole : holes) count += hole.each.size();
  const std::size_t stride = (count + intercepts_to_try - 1) / intercepts_to_try;
  std::vector<Pairing> pairings;
  for (const HoleIntercepts& hole : holes) {
    for (const Unsorted& own : hole.each) {
      if (seen++ % stride != 0) continue;
      const auto distance = [&](const Unsorted& each) { return squared_norm(each.middle - own.middle); };
      std::vector<std::pair<double, const HoleIntercepts*>> others;
      for (const HoleIntercepts& other : holes) {
        if (&other != &hole)
          others.emplace_back(distance(std::ranges::min(other.each, {}, distance)), &other);
      }
      const std::size_t wanted = std::min(holes_beside, others.size());
      std::ranges::partial_sort(others, others.begin() + static_cast<std::ptrdiff_t>(wanted));
      for (const auto& [squared, other] : std::span(others).first(wanted)) {
        std::vector<Unsorted> near = other->each;
        std::ranges::sort(near, {}, distance);
        Pairing pairing{near[0].direction, (other->to - other->from) / static_cast<double>(near.size()),
                        own.length()};
        for (std::size_t j = 0; j < std::min(partners_in_a_hole, near.size()); ++j)
          pairing.offsets.push_back(relative(near[j].middle, own.middle));
        pairings.push_back(std::move(pairing));
      }
    }
  }
  return pairings;
}

/// The log odds of sheets within `angle` radians of the pole's plane, against intercepts at random depths.
double alignment(std::span<const Pairing> pairings, const Point& pole, double angle) {
  double sum = 0;
  for (const Pairing& pairing : pairings) {
    double density = 0;
    for (const Point& offset : pairing.offsets) {
      const double across = dot(offset, pole);
      const double variance = angle * angle * (squared_norm(offset) - across * across) +
                              pairing.length * pairing.length / 4 + 1e-12;
      const double tail = 1 / (1 + across * across / (3 * variance));
      density += 0.37 * tail * tail / std::sqrt(variance);  // Student's t with three degrees of freedom
    }
    sum += std::log(0.5 + 0.5 * density * std::abs(dot(pairing.direction, pole)) * pairing.gap);
  }
  return sum;
}

}  // namespace

Point common_pole(std::span<const HoleIntercepts> holes) {
  const std::vector<Pairing> pairings = pairings_of(holes);
  Point best = holes[0].each[0].direction;
  const auto choose = [&](std::span<const Point> poles, double angle) {
    double highest = alignment(pairings, best, angle);
    for (const Point& pole : poles) {
      if (const double score = alignment(pairings, pole, angle); score > highest) {
        highest = score;
        best = pole;
      }
    }
  };
  std::vector<Point> poles, places;
  places.reserve(holes.size());
  for (const HoleIntercepts& hole : holes) places.push_back(hole.each[0].middle);
  const double azimuth = radians(long_azimuth(places));
  for (std::size_t i = 0; i < poles_to_try; ++i) {
    const double z = (static_cast<double>(i) + 0.5) / poles_to_try,
                 turn = 2 * std::numbers::pi * std::numbers::phi * static_cast<double>(i) - azimuth;
    poles.push_back({std::sqrt(1 - z * z) * std::cos(turn), std::sqrt(1 - z * z) * std::sin(turn), z});
  }
  const double step = std::sqrt(2 * std::numbers::pi / poles_to_try);
  choose(poles, step);
  poles.clear();
  for (int i = -3; i <= 3; ++i) {
    for (int j = -3; j <= 3; ++j)
      poles.push_back(unit_vector(PlaneFrame({}, best).world({i * step / 3, j * step / 3, 1})));
  }
  choose(poles, step / 2);
  return best * (best.z < 0 ? -1 : 1);
}

}  // namespace isolith
