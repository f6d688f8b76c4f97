#pragma once

#include <memory>
#include <vector>

#include "geology/cross_validation/hole_set.h"
#include "geology/faults/fault_network.h"
#include "geology/structure/geological_control.h"
#include "geology/structure/geology.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// All the holes with some deformations undone, and the frame that undoes them; null if there are none.
struct RestoredData {
  std::shared_ptr<const Drillholes> drilling;
  std::shared_ptr<const Frame> frame{};
};

/// The time between two faults, and the data as they lay then. Without faults there is one.
struct Epoch {
  std::size_t faults = 0;  ///< how many have moved since
  /// Walls are drawn through the logs however they are folded, so only bodies are unfolded too.
  RestoredData for_walls, for_bodies;
  GeologicalControl control{};
  Ground ground{};  ///< empty once a fault has moved
  /// The samples that are left out in turn, as bodies have them. Only the oldest epoch of an automatic model
  /// has them.
  std::shared_ptr<const HoleSet> holes{};

  /// The ground that a cover's base may follow, if any. Throws InputError for a drape that has none.
  [[nodiscard]] Ground ground_for_cover(const Geology& geology, const Drillholes& drilling) const;
};

/// Those that have any rocks, youngest first. `faults` may be null.
[[nodiscard]] std::vector<Epoch> epochs_of(const std::shared_ptr<const Drillholes>& logged,
                                           const std::shared_ptr<const FaultNetwork>& faults,
                                           const Geology& geology, const GeologicalControl& control,
                                           const Ground& ground);

/// Fills in what the geology leaves open of the rocks. Each epoch's are inferred as it has the data, without
/// the younger rocks and with all older ones as one. The oldest epoch is unfolded, if the geology asks for
/// that.
void infer_by_epoch(std::span<Epoch> epochs, const Box& region, Geology& geology, Progress& progress);

}  // namespace isolith
