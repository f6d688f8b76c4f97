#pragma once

#include <cmath>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "utils/gstl_types.h"

/// One value for each node of an object.
class Grid_continuous_property {
 public:
  using property_type = float;
  /// Differs between hosts. Use is_informed and set_not_informed.
  static constexpr float no_data_value = std::numeric_limits<float>::quiet_NaN();

  Grid_continuous_property(GsTLInt size, std::string name);
  Grid_continuous_property(const Grid_continuous_property& other);
  Grid_continuous_property& operator=(const Grid_continuous_property& other);
  virtual ~Grid_continuous_property() = default;

  GsTLInt size() const { return size_; }
  std::string name() const { return name_; }

  /// False also out of range.
  bool is_informed(GsTLInt id) const { return id >= 0 && id < size() && !std::isnan(values_[id]); }
  void set_not_informed(GsTLInt id) { values_[id] = no_data_value; }
  float get_value(GsTLInt id) const { return values_[id]; }
  void set_value(float value, GsTLInt id) { values_[id] = value; }
  /// In SGeMS, null while the property is on disk.
  float* data() { return values_.get(); }
  const float* data() const { return values_.get(); }

  // This host leaves paging to the operating system.
  bool is_in_memory() const { return true; }
  void swap_to_memory() const {}
  void swap_to_disk() const {}

  bool is_harddata(GsTLInt id) const { return !hard_.empty() && hard_[id]; }
  void set_harddata(bool flag, GsTLInt id) {
    hard_.resize(size_);
    hard_[id] = flag;
  }

  /// The XML of the run that made this property.
  std::string parameters() const { return parameters_; }
  void set_parameters(std::string xml) { parameters_ = std::move(xml); }

  // The rest is not in SGeMS.

  /// The values, for a view that may outlive the property.
  std::shared_ptr<float[]> shared_data() { return values_; }
  /// Becomes `other`, and shares its values instead of copying them.
  void take_over(const Grid_continuous_property& other);
  /// A flag for each node, or none.
  std::vector<bool>& harddata() { return hard_; }
  const std::vector<bool>& harddata() const { return hard_; }
  /// Whether a project file calls the values weights.
  bool holds_weights() const { return weights_; }
  void holds_weights(bool flag) { weights_ = flag; }

 private:
  std::string name_;
  std::string parameters_;
  GsTLInt size_ = 0;
  std::shared_ptr<float[]> values_;
  std::vector<bool> hard_;
  bool weights_ = false;
};
