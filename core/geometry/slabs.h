#pragma once

#include "geometry/targets.h"

namespace isolith {

/// Grids of more blocks than this are worked through in parts, which can be kept and spread over a cluster.
inline constexpr std::size_t max_blocks_at_once = std::size_t{1} << 22U;

/// Targets cut into parts that follow each other in order. Those of a grid are grids: of whole layers if they
/// can be, or else of whole rows.
class Slabs {
 public:
  /// A part has at most `maximum` blocks or points. `targets` must outlive this.
  Slabs(const Targets& targets, std::size_t maximum);

  [[nodiscard]] int size() const { return static_cast<int>(parts_.size()); }
  /// It is empty where a mask leaves nothing of it.
  [[nodiscard]] Targets operator[](int slab) const;

 private:
  const Targets& targets_;
  Grid whole_;  ///< loose points count as one row
  Grid parts_;
  std::array<std::size_t, 3> sides_{};
};

}  // namespace isolith
