#pragma once

#include <cstdint>
#include <vector>

#include "interpolation/algebra/covariance.h"
#include "simulation/sequential/lattice.h"

namespace isolith::sequential {

/// The covariance between any two of a lattice's nearest offsets: `at_zero()[keys[a] - keys[b]]`.
struct CovarianceTable {
  CovarianceTable(const Covariance& covariance, const Sites& sites, const Lattice& lattice);

  [[nodiscard]] const double* at_zero() const { return values.data() + values.size() / 2; }

  std::vector<std::int64_t> keys;  ///< for as many of the offsets as are worth a table
  std::vector<double> values;
};

}  // namespace isolith::sequential
