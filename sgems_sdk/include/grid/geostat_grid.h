#pragma once

#include <cstddef>
#include <list>
#include <map>
#include <memory>
#include <string>

#include "grid/grid_categorical_property.h"
#include "grid/grid_property.h"
#include "grid/grid_property_manager.h"
#include "grid/grid_property_set.h"
#include "grid/grid_region.h"
#include "math/gstlpoint.h"
#include "utils/named_interface.h"

class Neighborhood;

/// An object of the project: nodes numbered from 0, with properties, regions and groups. It owns what
/// it returns. A lookup gives null for an absent name, and an add_ for a taken one. Lists are sorted.
class Geostat_grid : public Named_interface {
 public:
  using location_type = GsTLPoint;
  using property_type = float;

  explicit Geostat_grid(std::string name = "") : name_(std::move(name)) {}

  std::string name() const override { return name_; }
  std::string type() const override { return classname(); }
  virtual std::string classname() const = 0;
  virtual GsTLInt size() const = 0;
  virtual location_type location(int node_id) const = 0;
  virtual location_type xyz_location(int node_id) const { return location(node_id); }
  virtual GsTLInt closest_node(const location_type& place) const = 0;
  virtual GsTLInt node_id(GsTLInt index) const { return index; }

  virtual Grid_continuous_property* property(const std::string& name);
  virtual const Grid_continuous_property* property(const std::string& name) const;
  /// Starts as all no-data.
  virtual Grid_continuous_property* add_property(const std::string& name);
  virtual bool remove_property(const std::string& name);
  virtual std::list<std::string> property_list() const;

  virtual Grid_categorical_property* categorical_property(const std::string& name);
  virtual const Grid_categorical_property* categorical_property(const std::string& name) const;
  /// Null also if there is no such definition.
  virtual Grid_categorical_property* add_categorical_property(const std::string& name,
                                                              const std::string& definition = "Default");
  virtual std::list<std::string> categorical_property_list() const;

  /// Appends _0 to the prefix while any property's name contains <prefix>__real.
  virtual MultiRealization_property* add_multi_realization_property(const std::string& prefix);

  virtual Grid_region* region(const std::string& name);
  virtual const Grid_region* region(const std::string& name) const;
  virtual Grid_region* add_region(const std::string& name);
  virtual bool remove_region(const std::string& name);
  virtual std::list<std::string> region_list() const;

  /// The types are General (or empty), Simulation, Categorical, CategoricalIndicator,
  /// CategoricalProbability and ContinuousIndicator. Null for any other.
  virtual Grid_property_group* add_group(const std::string& name, const std::string& type);
  virtual Grid_property_group* get_group(const std::string& name);
  virtual void remove_group(const std::string& name);
  /// Those of one type, or all.
  virtual std::list<std::string> get_group_names(const std::string& type = "") const;

  virtual Grid_continuous_property* select_property(const std::string& name);
  virtual Grid_continuous_property* selected_property() { return property(content_.selected_property); }
  virtual Grid_region* select_region(const std::string& name);
  virtual Grid_region* selected_region() { return region(content_.selected_region); }
  virtual void unselect_region() { content_.selected_region.clear(); }

  /// A search for the informed nodes in an ellipsoid, given as extract_ellipsoid_definition gives it.
  /// The caller owns it. SGeMS also takes a covariance and a coordinate mapper; here both must be null.
  virtual Neighborhood* neighborhood(const GsTLTriplet& ranges, const GsTLTriplet& angles,
                                     std::nullptr_t covariance = nullptr, bool only_harddata = false,
                                     const Grid_region* region = nullptr, std::nullptr_t mapper = nullptr);

  // The rest is not in SGeMS.

  /// What the object holds. A copy keeps the same items alive, so that their removal can be undone.
  struct Content {
    std::string selected_property;
    std::string selected_region;
    std::map<std::string, std::shared_ptr<Grid_continuous_property>> properties;
    std::map<std::string, std::shared_ptr<Grid_region>> regions;
    std::map<std::string, std::shared_ptr<Grid_property_group>> groups;
  };
  Content& content() { return content_; }
  const Content& content() const { return content_; }

 private:
  std::string name_;
  Content content_;
  std::list<MultiRealization_property> simulations_;
};
