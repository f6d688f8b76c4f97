#pragma once

#include "grid/geostat_grid.h"

class RGrid_geometry {
 public:
  RGrid_geometry() = default;
  RGrid_geometry(const GsTLGridNode& counts, const GsTLCoordVector& cell) : counts_(counts), cell_(cell) {}

  GsTLInt dim(GsTLInt axis) const { return counts_[axis]; }
  const GsTLCoordVector& cell_dims() const { return cell_; }

 private:
  GsTLGridNode counts_;
  GsTLCoordVector cell_{1, 1, 1};
};

/// A regular grid. Cell (i, j, k) is number i + nx (j + ny k).
class RGrid : public Geostat_grid {
 public:
  using Geostat_grid::Geostat_grid;

  virtual GsTLInt nx() const { return geometry_.dim(0); }
  virtual GsTLInt ny() const { return geometry_.dim(1); }
  virtual GsTLInt nz() const { return geometry_.dim(2); }
  GsTLInt size() const override { return nx() * ny() * nz(); }
  const RGrid_geometry* geometry() const { return &geometry_; }

  /// Degrees clockwise in plan.
  virtual double rotation_z() const { return rotation_; }
  /// Has no effect on locations, since the origin is in world coordinates.
  virtual GsTLPoint rotation_point() const { return pivot_; }

 protected:
  RGrid_geometry geometry_;
  double rotation_ = 0;
  GsTLPoint pivot_;
};
