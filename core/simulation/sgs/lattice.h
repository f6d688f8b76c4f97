#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/anisotropy.h"
#include "simulation/sgs/sites.h"

namespace isolith::sgs {

/// Finds earlier sites on a grid by walking a list of offsets, nearest first, through an array that holds
/// each block's turn. Where the blocks near by are mostly simulated, that is ten times as fast as a tree.
class Lattice {
 public:
  /// `order` lists sites in turn, and `reach` is in the units of `metric`. May be infinite.
  Lattice(const Sites& sites, std::span<const std::uint32_t> order, const Metric& metric, double reach,
          std::size_t wanted);

  /// Puts the turns of the nearest sites before `turn` in `found`, nearest first. Returns false, with
  /// `found` unfinished, when they are too far off for the list of offsets.
  bool find(const Cell& cell, std::uint32_t turn, std::vector<std::uint32_t>& found) const;

 private:
  [[nodiscard]] std::size_t index_of(const Cell& cell) const;

  std::size_t wanted_;
  std::array<std::int64_t, 3> corner_{};  ///< of the array, which has a margin as wide as the offsets
  std::array<std::int64_t, 3> counts_{};
  std::vector<std::uint32_t> turns_;
  std::vector<std::int32_t> offsets_;
  bool covers_reach_ = false;
  std::size_t first_useful_turn_ = 0;
};

}  // namespace isolith::sgs
