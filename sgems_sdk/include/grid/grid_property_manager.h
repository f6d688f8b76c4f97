#pragma once

#include <string>

#include "grid/grid_categorical_property.h"

class Geostat_grid;

/// Makes the properties <name>__real0, <name>__real1, ..., in a group <name> of type Simulation.
class MultiRealization_property {
 public:
  MultiRealization_property(std::string name, Geostat_grid* object)
      : name_(std::move(name)), object_(object) {}

  Grid_continuous_property* new_realization();
  Grid_categorical_property* new_categorical_realization();
  /// Null if absent.
  Grid_continuous_property* realization(int index);
  int size() const { return size_; }
  std::string name() const { return name_; }
  /// For the categorical realizations made from now on.
  void set_category_definition(CategoricalPropertyDefinition* definition) { definition_ = definition; }

 private:
  std::string realization_name(int index) const { return name_ + "__real" + std::to_string(index); }
  void enrol(Grid_continuous_property* property);

  std::string name_;
  Geostat_grid* object_;
  SmartPtr<CategoricalPropertyDefinition> definition_;
  int size_ = 0;
};
