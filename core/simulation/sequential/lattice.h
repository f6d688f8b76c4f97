#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/anisotropy.h"
#include "simulation/sequential/sites.h"

namespace isolith::sequential {

/// A number of blocks along each of a grid's axes.
using Blocks = std::array<std::int64_t, 3>;

/// Finds earlier sites on a grid by walking a list of offsets, nearest first, through an array that holds
/// each block's turn. Where the blocks near by are mostly simulated, that is many times as fast as a tree.
class Lattice {
 public:
  /// The list is long enough to find `wanted` sites on most of a path.
  Lattice(const Sites& sites, std::size_t wanted);

  /// Nearest first. Empty for loose points, or blocks scattered too thinly.
  [[nodiscard]] const std::vector<Blocks>& offsets() const { return offsets_; }
  /// The array, for sites that take their turns in this order.
  [[nodiscard]] std::vector<std::int32_t> turns_of(const Sites& sites,
                                                   std::span<const std::uint32_t> order) const;

  /// Sites by their turns, nearest first, and where a walk found them, their places in offsets().
  struct Found {
    std::vector<std::uint32_t> turns;
    std::vector<std::int32_t> offsets;
  };
  /// Finds the `wanted` nearest sites before `turn`. Returns false when they are too far off for the list.
  bool find(std::span<const std::int32_t> turns, const Cell& cell, std::uint32_t turn, std::size_t wanted,
            Found& found) const;

 private:
  [[nodiscard]] std::size_t index_of(const Cell& cell) const;

  Blocks corner_{};  ///< of the array, which has a margin as wide as the offsets
  Blocks counts_{};
  std::vector<Blocks> offsets_;
  std::vector<std::int32_t> jumps_;  ///< the offsets within the array
  bool covers_reach_ = false;
  double turns_per_find_ = Box::far;  ///< about how far on the path a walk starts to find one site
};

/// The walk asks whether it is done once in so many jumps.
inline constexpr std::size_t walk_stride = 16;

/// Writes the places of the jumps from `here` that land on an earlier turn, until there are `wanted` or up
/// to walk_stride more, and gives their number.
std::size_t walk_lattice(const std::int32_t* here, std::span<const std::int32_t> jumps, std::int32_t turn,
                         std::size_t wanted, std::int32_t* out);

}  // namespace isolith::sequential
