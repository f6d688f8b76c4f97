#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "geometry/point.h"

namespace isolith {

/// A regular grid of blocks, numbered with x fastest, then y, then z.
struct Grid {
  static constexpr std::size_t max_cells = 2'000'000'000;

  std::array<std::size_t, 3> counts{1, 1, 1};
  Point origin{};       ///< the centre of the first block
  Point cell{1, 1, 1};  ///< a block's size
  double rotation = 0;  ///< degrees clockwise in plan, about the origin

  /// "NX,NY,NZ,X0,Y0,Z0,DX,DY,DZ", and the rotation as a tenth number where there is one.
  [[nodiscard]] static Grid parse(std::string_view text);
  [[nodiscard]] std::string text() const;

  [[nodiscard]] std::size_t size() const { return counts[0] * counts[1] * counts[2]; }
  [[nodiscard]] double cell_volume() const { return cell.x * cell.y * cell.z; }
  [[nodiscard]] std::size_t index(std::size_t i, std::size_t j, std::size_t k) const {
    return i + counts[0] * (j + counts[1] * k);
  }
  [[nodiscard]] std::array<std::size_t, 3> ijk(std::size_t index) const {
    return {index % counts[0], index / counts[0] % counts[1], index / (counts[0] * counts[1])};
  }
  /// The world displacement of so many blocks along the grid's own axes.
  [[nodiscard]] Point offset(const Point& blocks) const;
  [[nodiscard]] Point centre(std::size_t index) const;
  /// A place in blocks along the grid's own axes, 0 being the first centre.
  [[nodiscard]] Point position(const Point& place) const;
  /// The block that holds a place. A face belongs to the block above it, and the outer faces count.
  [[nodiscard]] std::optional<std::size_t> cell_of(const Point& place) const;
  friend bool operator==(const Grid&, const Grid&) = default;
};

/// Blocks of the given size that cover the box, with faces on multiples of that size.
/// Along an axis on which the box is flat there is one block, centred on it.
[[nodiscard]] Grid grid_over(const Box& box, const Point& cell);

/// A round block size that fills the box with about `blocks` blocks. It is 1 along a flat axis.
[[nodiscard]] Point choose_cell(const Box& box, double blocks);

}  // namespace isolith
