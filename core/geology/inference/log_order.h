#pragma once

#include <span>
#include <vector>

#include "data/drillholes.h"

// What the order of the rocks down the holes says of their ages.

namespace isolith {

/// The most of the `candidates` that follow each other in one order in nearly all the core, from the top
/// down.
[[nodiscard]] std::vector<std::size_t> rocks_in_order(const Drillholes& drilling,
                                                      std::vector<std::size_t> candidates);

/// For each rock of such a list, the share of the holes that enter it which go on into a later one. It is 0
/// where they are too few to draw a surface through.
[[nodiscard]] std::vector<double> pierced_shares(const Drillholes& drilling,
                                                 std::span<const std::size_t> order);

/// The share of a rock's intercepts that have `host` on both sides.
[[nodiscard]] double enclosed_share(const Drillholes& drilling, std::size_t rock, std::size_t host);

/// Whether a rock is often enough inside another to be the younger.
[[nodiscard]] inline bool lies_within(const Drillholes& drilling, std::size_t rock, std::size_t host) {
  return enclosed_share(drilling, rock, host) > 0.02;
}

/// Whether another rock is often the roof or the floor of a rock's intercepts.
[[nodiscard]] bool lies_against(const Drillholes& drilling, std::size_t rock, std::size_t wall);

/// For each of some layers, listed from the top down, the share of its core that is in that order. A hole may
/// meet them either way.
[[nodiscard]] std::vector<double> ordered_shares(const Drillholes& drilling,
                                                 std::span<const std::size_t> layers);

/// Whether much of a rock lies on or among the layers, which are listed from the top down, and not under
/// them.
[[nodiscard]] bool lies_over(const Drillholes& drilling, std::size_t rock,
                             std::span<const std::size_t> layers);

}  // namespace isolith
