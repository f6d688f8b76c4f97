#include "geometry/targets.h"

#include "base/error.h"

namespace isolith {

Targets::Targets(const Grid& grid, const std::vector<bool>& mask) : grid_(grid) {
  if (mask.size() != grid.size()) {
    throw InputError(
        fmt::format("the mask has {} values, but the grid has {} blocks.", mask.size(), grid.size()));
  }
  for (std::size_t cell = 0; cell < mask.size(); ++cell) {
    if (mask[cell]) cells_.push_back(static_cast<std::uint32_t>(cell));
  }
  size_ = cells_.size();
  if (size_ == grid.size()) cells_ = {};
}

std::optional<std::size_t> Targets::target_of_cell(std::size_t cell) const {
  if (cells_.empty()) return cell < size_ ? std::optional(cell) : std::nullopt;
  const auto found = std::ranges::lower_bound(cells_, cell);
  if (found == cells_.end() || *found != cell) return std::nullopt;
  return found - cells_.begin();
}

std::optional<std::size_t> Targets::target_holding(const Point& place) const {
  if (!grid_) return std::nullopt;
  auto cell = whole_.value_or(*grid_).cell_of(place);
  if (cell && whole_) cell = grid_->cell_of(whole_->centre(*cell));
  return cell ? target_of_cell(*cell) : std::nullopt;
}

Box Targets::bounds() const {
  if (!grid_) return bounding_box(points_);
  Box box;
  const auto last = [&](unsigned corner, unsigned axis) {
    return (corner >> axis & 1U) * (grid_->counts[axis] - 1);
  };
  for (unsigned corner = 0; corner < 8; ++corner) {
    box.add(grid_->centre(grid_->index(last(corner, 0), last(corner, 1), last(corner, 2))));
  }
  return box;
}

}  // namespace isolith
