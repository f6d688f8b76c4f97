#include "geology/trends/contact_planes.h"

#include <map>

#include "base/parallel.h"
#include "geometry/point_index.h"
#include "geometry/spread.h"

namespace isolith {
namespace {

/// So many neighbouring holes vote, from among so many nearest contacts.
constexpr std::size_t voting_holes = 8, voting_contacts = 96;
/// A contact supports a plane if it is seen about this many radians off it, or less.
constexpr double vote_tolerance = 0.2;
/// The support of a hole that misses the plane, beside 1 for a hit: the body may end or turn before it.
constexpr double missed_support = 0.1;

struct BoundaryCrossing {
  Point place;
  Point outward;  ///< along the hole
  int hole;
  bool is_normal;
};

/// Some 8 degrees apart.
std::vector<Point> trial_poles() {
  std::vector<Point> poles(600);
  for (std::size_t i = 0; i < poles.size(); ++i) {
    const double turn = (static_cast<double>(i) + 0.5), z = 1 - 2 * turn / static_cast<double>(poles.size());
    const double angle = turn * std::numbers::pi * (3 - std::sqrt(5.0)), radius = std::sqrt(1 - z * z);
    poles[i] = {radius * std::cos(angle), radius * std::sin(angle), z};
  }
  return poles;
}

/// The nearest other holes' crossings, each hole's nearest first.
std::map<int, std::vector<BoundaryCrossing>> voters_round(std::span<const BoundaryCrossing> crossings,
                                                          const PointIndex& index, std::size_t own) {
  std::map<int, std::vector<BoundaryCrossing>> voters;
  for (const auto& hit : index.nearest(index.points()[own], voting_contacts)) {
    const BoundaryCrossing& other = crossings[hit.index];
    if (other.hole == crossings[own].hole || hit.squared_distance == 0) continue;
    if (voters.size() < voting_holes || voters.contains(other.hole)) voters[other.hole].push_back(other);
  }
  return voters;
}

/// The mean of the trial poles, each weighted by its support.
Point voted_pole(const BoundaryCrossing& own, const std::map<int, std::vector<BoundaryCrossing>>& voters,
                 std::span<const Point> poles) {
  std::array<double, 9> sum{};
  for (const Point& pole : poles) {
    // A hole seldom meets a plane that it nearly follows. Otherwise a fence of holes would vote for its own.
    double weight = dot(pole, own.outward);
    if (weight <= 0) continue;
    for (const auto& voter : voters) {
      const double nearest = norm(voter.second.front().place - own.place);
      double support = 0;
      for (const BoundaryCrossing& other : voter.second) {
        const double distance = norm(other.place - own.place),
                     sense = std::min(1.0, 3 * dot(pole, other.outward));
        const double off = dot(pole, other.place - own.place) / (distance * vote_tolerance);
        if (sense > 0 && std::abs(off) < 4)
          support = std::max(support, sense * std::exp(-off * off / 2) * nearest / distance);
      }
      weight *= missed_support + support;
    }
    for (std::size_t j = 0; j < 9; ++j) sum[j] += weight * pole[j % 3] * pole[j / 3];
  }
  return principal_axes(sum).axes[2];
}

}  // namespace

std::vector<Orientation> contact_planes(const Drillholes& drilling, std::size_t rock, Progress& progress) {
  const int own = static_cast<int>(rock);
  std::vector<BoundaryCrossing> crossings;
  std::vector<Point> places;
  for (const Drillhole& hole : drilling.holes) {
    for (const Contact& contact : hole.contacts) {
      if (contact.above != own && contact.below != own) continue;
      crossings.push_back({contact.place, contact.direction * (contact.above == own ? 1 : -1), hole.number,
                           hole.samples.size() == 2});
      places.push_back(relative(contact.place, crossings[0].place));
    }
  }
  const PointIndex index(std::move(places));
  const std::vector<Point> poles = trial_poles();
  std::vector<Orientation> planes(crossings.size());
  parallel_for(planes.size(), 16, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const BoundaryCrossing& each = crossings[i];
      planes[i] = {each.place, each.is_normal ? each.outward
                                              : voted_pole(each, voters_round(crossings, index, i), poles)};
    }
    progress.advance(0);
  });
  return planes;
}

}  // namespace isolith
