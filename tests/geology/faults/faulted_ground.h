#pragma once

#include <gmock/gmock.h>

#include <cmath>

#include "geology/fields/distance_fields.h"
#include "geology/fit.h"
#include "support/drilling.h"

namespace isolith::test {

using RockAt = std::function<int(const Point&)>;

/// A plane fault whose hanging wall has moved as a whole, or by less towards two tips.
struct PlaneFault {
  Point through{300, 300, -100};
  double dip = 60, dip_direction = 90, slip = 40, rake = -90;
  double half_length = Box::far;

  [[nodiscard]] Point strike() const {
    return {-std::cos(radians(dip_direction)), std::sin(radians(dip_direction)), 0};
  }
  [[nodiscard]] Point up_dip() const { return pole_of_dip(90 - dip, dip_direction + 180); }
  [[nodiscard]] double over(const Point& p) const {
    return dot(p - through, pole_of_dip(dip, dip_direction));
  }
  [[nodiscard]] Point before(const Point& p) const {
    const double share = std::max(0.0, 1 - std::pow(dot(p - through, strike()) / half_length, 2));
    const Point way = strike() * std::cos(radians(rake)) + up_dip() * std::sin(radians(rake));
    return over(p) > 0 ? p - way * (slip * share) : p;
  }
  /// A pattern of points on it, up to so far along the strike.
  [[nodiscard]] FaultPicks picks(std::string name = "F1", double along = 250) const {
    FaultPicks found{std::move(name)};
    for (const double x : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
      for (const double y : {-90, -20, 50})
        found.places.push_back(through + strike() * (x * along) + up_dip() * y);
    }
    return found;
  }
};

/// 72 vertical holes, 250 m long, over 600 m by 600 m.
inline std::vector<PlannedHole> fault_holes() {
  return hole_pattern({{3, 20, 0}, {0, 0, -1}, 250}, 9, 8, 73);
}

/// Four beds, as rocks 0 to 3, that are tilted and may be folded.
inline int bed_at(const Point& p, double fold = 0) {
  const double depth = -p.z + 0.06 * p.x - 0.03 * p.y + fold * std::sin(p.x / 170 + 1) * std::cos(p.y / 260);
  return (depth > 90 ? 1 : 0) + (depth > 105 ? 1 : 0) + (depth > 150 ? 1 : 0);
}

inline std::vector<std::string> bed_names(const std::vector<std::string>& more = {}) {
  std::vector<std::string> names{"sandstone", "ore", "shale", "basement"};
  names.insert(names.end(), more.begin(), more.end());
  return names;
}

struct FaultedModel {
  RockAt truth;
  Progress progress;
  GeologicalModel model;

  FaultedModel(RockAt rock_at, std::vector<std::string> rocks, std::vector<FaultPicks> picks,
               const Geology& given = {}, const std::vector<PlannedHole>& holes = fault_holes())
      : truth(std::move(rock_at)),
        model(fit(drill(holes, truth, std::move(rocks)), given, {.faults = std::move(picks)},
                  Targets(places()), progress)) {}

  /// Among the holes.
  static std::vector<Point> places() {
    const Grid grid{{21, 9, 61}, {60.3, 70.7, -220.1}, {23.3, 49, 3.37}};
    std::vector<Point> all(grid.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = grid.centre(i);
    return all;
  }
  [[nodiscard]] const Fault& fault(std::size_t k = 0) const { return model.faults()->each.at(k); }
  [[nodiscard]] double wrong() {
    const std::vector<Point> all = places();
    const std::vector<int> rocks = classify(model.fields_at(Targets(all), progress));
    double count = 0;
    for (std::size_t i = 0; i < all.size(); ++i) count += rocks[i] == truth(all[i]) ? 0 : 1;
    return count / static_cast<double>(all.size());
  }
};

}  // namespace isolith::test
