#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/orientation.h"

namespace isolith {

/// Where a hole crosses a fault.
struct HolePick {
  std::string hole;
  double depth = 0;
  std::size_t line = 0;         ///< in FaultPicks::source
  std::optional<Point> pole{};  ///< of the fault there, pointing up
};

/// Where one fault is known to lie: picks in holes, a mapped trace, a drawn line or points of a mesh.
struct FaultPicks {
  std::string name;
  std::vector<Point> places{};
  std::vector<Orientation> dips{};  ///< of the fault itself
  std::vector<HolePick> in_holes{};
  std::string source{};  ///< for messages
};

}  // namespace isolith
