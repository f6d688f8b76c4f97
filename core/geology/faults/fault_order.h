#pragma once

#include <span>
#include <vector>

#include "geology/faults/fault_network.h"
#include "geology/structure/geology.h"

namespace isolith {

/// Which wall of a fault some heights over it are in, unless they are clearly in both. `size` is the extent
/// of the places that have them.
[[nodiscard]] std::optional<bool> only_wall(std::span<const double> heights, double size);
/// Whether so many picks are enough for only_wall to overlook one.
[[nodiscard]] bool may_have_strays(std::size_t picks);

/// The places of `geology`'s faults, youngest first. `unmoved` has the same faults, each through its picks as
/// they lie today. Where the order is not stated, a fault is younger than one that stops at it or has a step
/// at it, and then than one that has more `younger_rocks`, and then than one with fewer picks. Throws
/// InputError if what is stated goes round in a circle.
[[nodiscard]] std::vector<std::size_t> order_faults(const Geology& geology, std::span<const Fault> unmoved,
                                                    std::span<const std::size_t> younger_rocks);

}  // namespace isolith
