#pragma once

#include <string>
#include <vector>

#include "grid/geostat_grid.h"

/// Made by the factory `point_set://<name>::<count>`.
class Point_set : public Geostat_grid {
 public:
  Point_set(std::string name, int size) : Geostat_grid(std::move(name)), points_(size) {}

  std::string classname() const override { return "Point_set"; }
  GsTLInt size() const override { return static_cast<GsTLInt>(points_.size()); }
  location_type location(int node_id) const override { return points_[node_id]; }
  /// Always -1, as in SGeMS.
  GsTLInt closest_node(const location_type& /*place*/) const override { return -1; }

  const std::vector<location_type>& point_locations() const { return points_; }
  /// Set the locations before adding properties or regions.
  virtual void point_locations(const std::vector<location_type>& points) { points_ = points; }

 private:
  std::vector<location_type> points_;
};
