#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/grid.h"

namespace isolith {

/// The places to estimate or simulate: a grid's blocks, some of them, or loose points.
class Targets {
 public:
  Targets(const Grid& grid) : grid_(grid), size_(grid.size()) {}
  /// The blocks whose flag is set, in the grid's order.
  Targets(const Grid& grid, const std::vector<bool>& mask);
  explicit Targets(std::vector<Point> points) : points_(std::move(points)), size_(points_.size()) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Point operator[](std::size_t target) const {
    return grid_ ? grid_->centre(cell(target)) : points_[target];
  }
  /// Empty for loose points.
  [[nodiscard]] const std::optional<Grid>& grid() const { return grid_; }
  /// A target's index in the whole grid.
  [[nodiscard]] std::size_t cell(std::size_t target) const {
    return cells_.empty() ? target : cells_[target];
  }
  /// The target that is this block of the whole grid, unless it is masked out.
  [[nodiscard]] std::optional<std::size_t> target_of_cell(std::size_t cell) const;
  /// The target whose block holds a place. Loose points hold none.
  [[nodiscard]] std::optional<std::size_t> target_holding(const Point& place) const;
  /// Says that the grid is a part of `whole`, so that a place on a face between two parts is in only one.
  void lie_within(const Grid& whole) { whole_ = whole; }
  /// A box round the targets' centres; for a masked grid, round the whole grid's.
  [[nodiscard]] Box bounds() const;

 private:
  std::optional<Grid> grid_;
  std::optional<Grid> whole_;
  std::vector<std::uint32_t> cells_;
  std::vector<Point> points_;
  std::size_t size_ = 0;
};

}  // namespace isolith
