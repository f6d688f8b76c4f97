#pragma once

#include <string>
#include <vector>

#include "base/field_table.h"
#include "geology/faults/fault_surface.h"
#include "geology/structure/fault_event.h"

namespace isolith {

/// How the hanging wall moved against the footwall. See FaultEvent.
struct Slip {
  double size = 0;
  double rake = -90;
  SlipTaper taper{};
};

/// Where a fault stops against a younger one.
struct FaultEnding {
  std::size_t on = 0;            ///< that fault's place in the network
  bool in_hanging_wall = false;  ///< the wall of that fault in which this one lies
  /// All the ground beyond moves with one of this fault's walls, so that the other fault keeps its own slip.
  bool beyond_is_hanging_wall = false;
};

/// One fitted fault, as it lay before any younger fault moved it.
struct Fault {
  std::string name;
  FaultSurface surface;
  Slip slip{};
  std::vector<FaultEnding> endings{};
  bool independent = false;    ///< the rocks on either side are modelled apart
  std::vector<Point> picks{};  ///< as they lie today
  /// The standard error of the slip's size: infinite if the holes say nothing of it, no-data if it was given.
  double slip_error = no_data;

  /// Of its mean plane, in degrees.
  [[nodiscard]] double dip() const;
  [[nodiscard]] double dip_direction() const;
  /// The share of the maximum slip at a place in the surface's frame: 0 beyond the tips.
  [[nodiscard]] double share_of_slip(const Point& local) const;
  /// Slides a place back along the fault. `local` is in the surface's frame, and `over` is its height over
  /// the surface.
  [[nodiscard]] Point restore(const Point& local, double over, bool in_hanging_wall) const;
};

}  // namespace isolith
