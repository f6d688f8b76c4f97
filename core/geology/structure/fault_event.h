#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// How a fault's slip falls off from its maximum. On the fault it is (1 - r²) to the `power`, where r is 1 on
/// the ellipse of the tips.
struct SlipTaper {
  Point centre{};             ///< where the slip is greatest, before any younger fault moved it
  double length = Box::far;   ///< from tip to tip along the strike
  double height = Box::far;   ///< and along the dip
  double power = 1;           ///< 2 makes a bell
  double width = Box::far;    ///< the distance from the fault at which the rocks have not moved
  double footwall_share = 0;  ///< of the movement

  friend bool operator==(const SlipTaper&, const SlipTaper&) = default;
};

/// What is said of one fault. Whatever is unset is left to be inferred.
struct FaultEvent {
  std::string name;
  /// The maximum. If it is given without a taper, it is the same everywhere.
  std::optional<double> slip{};
  /// The way that the hanging wall moved, in degrees from the strike, with the dip to its right: -90 is
  /// normal, 90 reverse, 0 left-lateral and 180 right-lateral.
  std::optional<double> rake{};
  std::optional<SlipTaper> taper{};
  bool independent = false;                           ///< the rocks on either side are modelled apart
  std::optional<std::vector<std::string>> ends_on{};  ///< faults that it does not pass through
  std::vector<std::string> younger_faults{};          ///< which offset it, if they cross it
  std::vector<std::string> younger_rocks{};           ///< which it does not displace
  std::vector<std::string> older_rocks{};
  std::size_t line = 0;  ///< in Geology::source; 0 if it is not from there
};

}  // namespace isolith
