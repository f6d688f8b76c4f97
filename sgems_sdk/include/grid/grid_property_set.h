#pragma once

#include <set>
#include <string>
#include <vector>

#include "grid/grid_property.h"

/// Properties of one object that belong together.
class Grid_property_group {
 public:
  Grid_property_group(std::string name, std::string type) : name_(std::move(name)), type_(std::move(type)) {}
  virtual ~Grid_property_group() = default;

  virtual std::string name() const { return name_; }
  virtual std::string type() const { return type_; }

  /// False if it is null or a member already.
  bool add_property(Grid_continuous_property* property) {
    return property != nullptr && members_.insert(property->name()).second;
  }
  bool remove_property(Grid_continuous_property* property) {
    return property != nullptr && members_.erase(property->name()) > 0;
  }
  /// Sorted as text, so __real10 comes before __real2.
  std::vector<std::string> property_names() const { return {members_.begin(), members_.end()}; }
  int size() const { return static_cast<int>(members_.size()); }

  /// Free text that is saved with the group, such as its thresholds.
  virtual std::string get_group_info() const { return info_; }
  virtual void set_group_info(std::string info) { info_ = std::move(info); }

 private:
  std::string name_;
  std::string type_;
  std::string info_;
  std::set<std::string> members_;
};
