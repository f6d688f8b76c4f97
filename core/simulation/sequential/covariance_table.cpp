#include "simulation/sequential/covariance_table.h"

namespace isolith::sequential {

CovarianceTable::CovarianceTable(const Covariance& covariance, const Sites& sites, const Lattice& lattice) {
  if (!sites.grid) return;
  const auto max_values = static_cast<std::int64_t>(std::min<std::size_t>(16 * sites.nodes, 1 << 19));
  Blocks half{};
  std::size_t count = 0;
  for (const auto& offset : lattice.offsets()) {
    Blocks wider{};
    for (std::size_t axis = 0; axis < 3; ++axis)
      wider[axis] = std::max(half[axis], 2 * std::abs(offset[axis]));
    if ((2 * wider[0] + 1) * (2 * wider[1] + 1) * (2 * wider[2] + 1) > max_values) break;
    half = wider;
    ++count;
  }
  for (const auto& offset : std::span(lattice.offsets()).first(count)) {
    keys.push_back(offset[0] + (2 * half[0] + 1) * (offset[1] + (2 * half[1] + 1) * offset[2]));
  }
  for (auto k = -half[2]; k <= half[2]; ++k) {
    for (auto j = -half[1]; j <= half[1]; ++j) {
      for (auto i = -half[0]; i <= half[0]; ++i) {
        const double value = covariance.between(sites.grid->offset({1.0 * i, 1.0 * j, 1.0 * k}));
        values.push_back(std::abs(value) < 1e-30 ? 0 : value);  // subnormal numbers are slow
      }
    }
  }
}

}  // namespace isolith::sequential
