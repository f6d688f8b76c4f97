#pragma once

#include <bitset>
#include <memory>
#include <vector>

#include "geology/faults/fault.h"
#include "geology/frames/frame.h"

namespace isolith {

inline constexpr std::size_t max_faults = 256;
/// A fault block: for each fault, whether the block is in its hanging wall. Beyond its tips a fault's surface
/// still parts the blocks.
using FaultWalls = std::bitset<max_faults>;

/// A place as one fault has it, once all younger faults are undone.
struct FaultSide {
  /// The height over the fault: positive in the hanging wall. It is smooth, but across younger faults.
  double over = 0;
  /// The share of the maximum slip on the fault beside the place. It is 0 beyond the tips, and beyond a fault
  /// that this one ends on.
  double share_of_slip = 0;
  Point local{};  ///< the place, in the frame of the fault's surface
};

/// A deposit's faults, youngest first. Each offsets those that follow it.
struct FaultNetwork {
  std::vector<Fault> each{};

  struct Restored {
    Point place;
    FaultWalls walls{};
  };
  /// Where a place was before the `count` youngest faults moved, and its walls of those.
  [[nodiscard]] Restored restore(const Point& place, std::size_t count) const;
  /// The inverse: where a restored place lies today.
  [[nodiscard]] Point displace(const Point& restored, std::size_t count) const;
  [[nodiscard]] FaultWalls walls_at(const Point& place) const { return restore(place, each.size()).walls; }
  /// One for each fault.
  [[nodiscard]] std::vector<FaultSide> sides_at(const Point& place) const;

  /// Whether a place in these walls of the younger faults lies beyond one that this fault ends on. If so, it
  /// gives whether that place moves with this fault's hanging wall.
  [[nodiscard]] std::optional<bool> beyond_its_end(std::size_t fault, const FaultWalls& walls) const;
};

/// Undoes the `count` youngest faults.
[[nodiscard]] std::shared_ptr<const Frame> unfaulting(std::shared_ptr<const FaultNetwork> faults,
                                                      std::size_t count);

}  // namespace isolith
