#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/surface.h"

namespace isolith {

/// A surface's triangles, sorted into columns in plan, so that the cost of a place does not grow with their
/// number. The surface must outlive this.
class TriangleColumns {
 public:
  explicit TriangleColumns(const Surface& surface);

  /// That of the highest triangle over each place, or no-data where there is none.
  [[nodiscard]] std::vector<double> elevations(std::span<const Point> places) const;

 private:
  /// Along x or y. Beyond the surface, it is the outermost.
  [[nodiscard]] std::size_t column_of(const Point& place, std::size_t axis) const;
  /// The first and last columns of a triangle along x, and then along y.
  [[nodiscard]] std::array<std::size_t, 4> columns_of(std::size_t triangle) const;

  const Surface& surface_;
  Box box_;
  std::size_t side_ = 1;             ///< the number of columns along x, and along y
  std::vector<std::size_t> starts_;  ///< of each column in `triangles_`, and last the end
  std::vector<std::uint32_t> triangles_;
};

}  // namespace isolith
