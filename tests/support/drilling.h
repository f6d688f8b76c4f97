#pragma once

#include <functional>
#include <string>
#include <vector>

#include "data/drillholes.h"

namespace isolith::test {

struct PlannedHole {
  Point collar;
  Point direction{0, 0, -1};
  double length = 100;
};

/// Holes like `first`, on a pattern whose rows are staggered.
std::vector<PlannedHole> hole_pattern(const PlannedHole& first, int columns, int rows, double spacing);

/// Straight holes whose contacts are found to a micrometre, with samples of up to 5 m that end at each.
Drillholes drill(const std::vector<PlannedHole>& planned, const std::function<int(const Point&)>& rock_at,
                 std::vector<std::string> rocks);

}  // namespace isolith::test
