#pragma once

#include "grid/geostat_grid.h"

/// One node of an object, with its value of one property.
class Geovalue {
 public:
  using location_type = GsTLPoint;
  using property_type = float;

  Geovalue() = default;
  Geovalue(Geostat_grid* grid, Grid_continuous_property* property, int node_id)
      : grid_(grid), property_(property), node_id_(node_id) {}
  /// With the object's selected property.
  Geovalue(Geostat_grid* grid, int node_id) : Geovalue(grid, grid->selected_property(), node_id) {}

  int node_id() const { return node_id_; }
  const Geostat_grid* grid() const { return grid_; }
  location_type location() const { return grid_->location(node_id_); }
  location_type xyz_location() const { return grid_->xyz_location(node_id_); }

  const Grid_continuous_property* property_array() const { return property_; }
  void set_property_array(Grid_continuous_property* property) { property_ = property; }
  bool is_informed() const { return property_ != nullptr && property_->is_informed(node_id_); }
  bool is_harddata() const { return property_ != nullptr && property_->is_harddata(node_id_); }
  property_type property_value() const { return property_->get_value(node_id_); }
  void set_property_value(property_type value) { property_->set_value(value, node_id_); }
  void set_not_informed() { property_->set_not_informed(node_id_); }

 private:
  Geostat_grid* grid_ = nullptr;
  Grid_continuous_property* property_ = nullptr;
  int node_id_ = -1;
};
