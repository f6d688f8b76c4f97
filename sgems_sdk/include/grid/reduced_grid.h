#pragma once

#include <string>
#include <vector>

#include "grid/cartesian_grid.h"

/// A masked grid, made by the factory `reduced_grid://<name>`. Its nodes are the active cells, in
/// the full grid's order, so its properties have size() values and not nx ny nz.
class Reduced_grid : public Cartesian_grid {
 public:
  using Cartesian_grid::Cartesian_grid;

  std::string classname() const override { return "Masked_grid"; }
  GsTLInt size() const override { return static_cast<GsTLInt>(cells_.size()); }
  GsTLInt rgrid_size() const { return nx() * ny() * nz(); }
  location_type location(int node_id) const override { return Cartesian_grid::location(cells_[node_id]); }
  /// -1 if the nearest cell is inactive.
  GsTLInt closest_node(const location_type& place) const override {
    return full2reduced(Cartesian_grid::closest_node(place));
  }

  /// A flag for every cell of the full grid.
  const std::vector<bool>& mask() const { return mask_; }
  /// Set the mask after the dimensions, and before adding properties or regions.
  void mask(const std::vector<bool>& active);
  bool is_inside_mask(int full_id) const {
    return full_id >= 0 && full_id < static_cast<int>(mask_.size()) && mask_[full_id];
  }
  /// -1 for an inactive cell.
  int full2reduced(int full_id) const;
  int reduced2full(int node_id) const { return node_id >= 0 && node_id < size() ? cells_[node_id] : -1; }

 private:
  std::vector<bool> mask_;
  std::vector<int> cells_;
};
