#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "variogram/experimental.h"

namespace isolith {

/// Semivariances by the separation of the pairs, in one plane. No separation is the middle cell.
struct VariogramMap {
  std::string name;                   ///< "plan", "east-west section" or "north-south section"
  std::array<std::size_t, 2> axes{};  ///< across and up the map; 0, 1 and 2 are x, y and z
  std::array<double, 2> cell{};       ///< its size along each
  int count = 0;                      ///< of cells on each side of the middle one
  std::vector<double> gamma{};        ///< row by row from the bottom; no-data where there are no pairs
  std::vector<double> pairs{};        ///< an estimate where only some were measured

  [[nodiscard]] std::size_t side() const { return 2 * static_cast<std::size_t>(count) + 1; }
  /// The separation at the centre of a cell.
  [[nodiscard]] Point separation(std::size_t index) const;
};

/// Maps in plan and in two sections, with a cell for each lag, leaving out a plane in which the points do not
/// spread. Cells are narrower along an axis that the lags would overshoot. A pair counts if it lies within a
/// cell of the plane, or within 15 degrees once the cells are made square. Every value must be a number.
[[nodiscard]] std::vector<VariogramMap> variogram_maps(std::span<const Point> points,
                                                       std::span<const double> values, const Lags& lags);

}  // namespace isolith
