#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>

#include "base/error.h"
#include "geometry/grid.h"

namespace isolith::snesim_detail {

/// So many cells along a grid's own x, y and z.
using Offset = std::array<int, 3>;

/// What a cell holds: its category plus one, or 0 for none.
using Mark = std::uint8_t;

/// Numbers a grid's cells with an empty margin, so that reading at an offset needs no test for the edge.
class PaddedGrid {
 public:
  PaddedGrid() = default;
  PaddedGrid(const Grid& grid, std::span<const Offset> offsets) {
    std::array<std::size_t, 3> reach{};
    for (const auto& offset : offsets) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        reach[axis] = std::max<std::size_t>(reach[axis], std::abs(offset[axis]));
      }
    }
    // The margin after one row is also the margin before the next.
    row_ = grid.counts[0] + reach[0];
    layer_ = row_ * (grid.counts[1] + reach[1]);
    first_ = reach[0] + row_ * reach[1] + layer_ * reach[2];
    size_ = 2 * first_ + layer_ * grid.counts[2];
    if (size_ > std::numeric_limits<std::uint32_t>::max()) {
      throw ParameterError("multigrids", "the grid and the template's extent are too large; use fewer.");
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint32_t place(const std::array<std::size_t, 3>& ijk) const {
    return static_cast<std::uint32_t>(first_ + ijk[0] + row_ * ijk[1] + layer_ * ijk[2]);
  }
  /// What each offset adds to a place.
  [[nodiscard]] std::vector<std::ptrdiff_t> steps(std::span<const Offset> offsets) const {
    const auto row = static_cast<std::ptrdiff_t>(row_), layer = static_cast<std::ptrdiff_t>(layer_);
    std::vector<std::ptrdiff_t> out;
    out.reserve(offsets.size());
    for (const auto& offset : offsets) out.push_back(offset[0] + row * offset[1] + layer * offset[2]);
    return out;
  }

 private:
  std::size_t row_ = 0;
  std::size_t layer_ = 0;
  std::size_t first_ = 0;
  std::size_t size_ = 0;
};

}  // namespace isolith::snesim_detail
