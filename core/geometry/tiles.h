#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "geometry/targets.h"

namespace isolith {

/// A few hundred targets that lie close together, and so share most of their neighbours.
struct Tile {
  std::vector<std::size_t> targets;
  std::vector<Point> places;
};

/// Calls `body` in parallel for tiles that hold every target once. They depend on the targets alone.
void for_each_tile(const Targets& targets, const std::function<void(const Tile&)>& body);

}  // namespace isolith
