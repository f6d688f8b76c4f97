#include "grid/cartesian_grid.h"

#include "grid/reduced_grid.h"
#include "objects/project_objects.h"

using isolith::host::plain_grid;

GsTLPoint Cartesian_grid::location(int node_id) const {
  const isolith::Point centre = plain_grid(*this).centre(node_id);
  return {centre.x, centre.y, centre.z};
}

GsTLInt Cartesian_grid::closest_node(const location_type& place) const {
  const isolith::Grid grid = plain_grid(*this);
  const isolith::Point position = grid.position(isolith::host::plain_point(place));
  if (grid.size() == 0 || std::isnan(squared_norm(position))) return -1;
  const auto nearest = [&](std::size_t axis) {
    return static_cast<std::size_t>(std::clamp(position[axis] + 0.5, 0.0, grid.counts[axis] - 1.0));
  };
  return static_cast<GsTLInt>(grid.index(nearest(0), nearest(1), nearest(2)));
}

void Cartesian_grid::set_dimensions(int nx, int ny, int nz, double dx, double dy, double dz, double ox,
                                    double oy, double oz) {
  set_dimensions(nx, ny, nz, dx, dy, dz, ox, oy, oz, 0, ox, oy, oz);
}

void Cartesian_grid::set_dimensions(int nx, int ny, int nz, double dx, double dy, double dz, double ox,
                                    double oy, double oz, double rotation, double pivot_x, double pivot_y,
                                    double pivot_z) {
  geometry_ = {{nx, ny, nz}, {dx, dy, dz}};
  origin_ = {ox, oy, oz};
  rotation_ = rotation;
  pivot_ = {pivot_x, pivot_y, pivot_z};
}

void Reduced_grid::mask(const std::vector<bool>& active) {
  mask_ = active;
  mask_.resize(rgrid_size());
  cells_.clear();
  for (int cell = 0; cell < rgrid_size(); ++cell) {
    if (mask_[cell]) cells_.push_back(cell);
  }
}

int Reduced_grid::full2reduced(int full_id) const {
  return is_inside_mask(full_id)
             ? static_cast<int>(std::ranges::lower_bound(cells_, full_id) - cells_.begin())
             : -1;
}
