#pragma once

#include <cstdint>
#include <vector>

#include "base/random.h"
#include "simulation/sequential/sites.h"

namespace isolith::sequential {

/// Every node once, in the order of simulation: the coarsest multigrid first, and at random within each.
///
/// Each stretch that adds an eighth to the nodes before it is then swept in the nodes' own order, forwards
/// and backwards in turn. Such a stretch holds few of its own nodes' neighbours, so the path is as good as
/// a random one, while the work moves through memory in order.
[[nodiscard]] std::vector<std::uint32_t> random_path(const Sites& sites, int multigrids,
                                                     const Random& random);

}  // namespace isolith::sequential
