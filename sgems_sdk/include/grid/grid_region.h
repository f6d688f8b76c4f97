#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "utils/gstl_types.h"

/// Some of an object's nodes; at first, none.
class Grid_region {
 public:
  Grid_region(GsTLInt size, std::string name) : name_(std::move(name)), inside_(size) {}

  std::string name() const { return name_; }
  /// The number of the object's nodes.
  GsTLInt size() const { return static_cast<GsTLInt>(inside_.size()); }
  /// The number inside.
  GsTLInt active_size() const {
    return static_cast<GsTLInt>(std::count(inside_.begin(), inside_.end(), true));
  }

  bool is_inside_region(GsTLInt id) const { return id >= 0 && id < size() && inside_[id]; }
  void set_region_value(bool inside, GsTLInt id) { inside_[id] = inside; }
  std::vector<bool>& data() { return inside_; }
  const std::vector<bool>& data() const { return inside_; }

 private:
  std::string name_;
  std::vector<bool> inside_;
};
