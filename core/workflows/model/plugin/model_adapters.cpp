// The whole model, its steps one by one, and its realizations.
#include "bridge/adapter.h"

namespace isolith::plugin {

Named_interface* new_distances_adapter(std::string& argument);
Named_interface* new_interpolate_adapter(std::string& argument);
Named_interface* new_softmax_adapter(std::string& argument);
Named_interface* new_servo_adapter(std::string& argument);
Named_interface* new_clean_adapter(std::string& argument);
Named_interface* new_grade_classes_adapter(std::string& argument);
Named_interface* new_model_adapter(std::string& argument);
Named_interface* new_zone_adapter(std::string& argument);
Named_interface* new_uncertainty_adapter(std::string& argument);
Named_interface* new_boundary_adapter(std::string& argument);
Named_interface* new_direct_adapter(std::string& argument);
Named_interface* new_zone_snesim_adapter(std::string& argument);
Named_interface* new_solids_adapter(std::string& argument);

Factories model_adapters() {
  return {new_distances_adapter,   new_interpolate_adapter,   new_softmax_adapter, new_servo_adapter,
          new_clean_adapter,       new_grade_classes_adapter, new_model_adapter,   new_zone_adapter,
          new_uncertainty_adapter, new_boundary_adapter,      new_direct_adapter,  new_zone_snesim_adapter,
          new_solids_adapter};
}

}  // namespace isolith::plugin
