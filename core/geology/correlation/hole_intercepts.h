#pragma once

#include <cstddef>
#include <vector>

#include "data/drillholes.h"

namespace isolith {

/// An interval that is to be sorted into a sheet.
struct Unsorted {
  double from = 0, to = 0;
  Point middle;
  Point direction;      ///< of the hole
  std::size_t row = 0;  ///< among all of its rock

  [[nodiscard]] double length() const { return to - from; }
};

/// A hole that has at least one.
struct HoleIntercepts {
  const Drillhole* hole = nullptr;
  double from = 0, to = 0;  ///< the depths between which it could have met one
  std::vector<Unsorted> each{};
};

}  // namespace isolith
