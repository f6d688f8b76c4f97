#pragma once

#include <string>

#include "grid/rgrid.h"

/// Made by the factory `cgrid://<name>`.
class Cartesian_grid : public RGrid {
 public:
  using RGrid::RGrid;

  std::string classname() const override { return "Cgrid"; }
  location_type location(int node_id) const override;
  /// The nearest centre, also for a place outside. Unlike SGeMS, this allows for the rotation.
  GsTLInt closest_node(const location_type& place) const override;

  virtual GsTLCoordVector cell_dimensions() const { return geometry_.cell_dims(); }
  /// The centre of the first cell.
  virtual GsTLPoint origin() const { return origin_; }

  // Set the dimensions before adding properties or regions.
  void set_dimensions(int nx, int ny, int nz, double dx, double dy, double dz, double ox, double oy,
                      double oz);
  void set_dimensions(int nx, int ny, int nz, double dx, double dy, double dz, double ox, double oy,
                      double oz, double rotation, double pivot_x, double pivot_y, double pivot_z);

 private:
  GsTLPoint origin_;
};
