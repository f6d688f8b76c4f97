#include "adapters/adapters.h"

namespace isolith::plugin {

// Each is defined in the file of its name.
Named_interface* new_kriging_adapter(std::string& argument);
Named_interface* new_sgsim_adapter(std::string& argument);
Named_interface* new_snesim_std_adapter(std::string& argument);
Named_interface* new_distances_adapter(std::string& argument);
Named_interface* new_interpolate_adapter(std::string& argument);
Named_interface* new_softmax_adapter(std::string& argument);
Named_interface* new_servo_adapter(std::string& argument);
Named_interface* new_clean_adapter(std::string& argument);
Named_interface* new_grade_classes_adapter(std::string& argument);
Named_interface* new_model_adapter(std::string& argument);
Named_interface* sgs_adapter(std::string& argument);
Named_interface* new_validate_adapter(std::string& argument);
Named_interface* new_potential_adapter(std::string& argument);
Named_interface* new_boundsim_adapter(std::string& argument);
Named_interface* new_zone_adapter(std::string& argument);
Named_interface* new_uncertainty_adapter(std::string& argument);
Named_interface* new_boundary_adapter(std::string& argument);
Named_interface* new_direct_adapter(std::string& argument);
Named_interface* new_zone_snesim_adapter(std::string& argument);
Named_interface* new_solids_adapter(std::string& argument);
Named_interface* new_compare_adapter(std::string& argument);
Named_interface* snesim_adapter(std::string& argument);
Named_interface* new_field_adapter(std::string& argument);
Named_interface* new_postprocess_adapter(std::string& argument);

std::vector<AdapterFactory> all_adapters() {
  std::vector<AdapterFactory> adapters;
#ifndef ISOLITH_REAL_HOST  // which has its own under these names
  adapters = {new_kriging_adapter, new_sgsim_adapter, new_snesim_std_adapter};
#endif
  adapters.push_back(new_distances_adapter);
  adapters.push_back(new_interpolate_adapter);
  adapters.push_back(new_softmax_adapter);
  adapters.push_back(new_servo_adapter);
  adapters.push_back(new_clean_adapter);
  adapters.push_back(new_grade_classes_adapter);
  adapters.push_back(new_model_adapter);
  adapters.push_back(sgs_adapter);
  adapters.push_back(new_validate_adapter);
  adapters.push_back(new_potential_adapter);
  adapters.push_back(new_boundsim_adapter);
  adapters.push_back(new_zone_adapter);
  adapters.push_back(new_uncertainty_adapter);
  adapters.push_back(new_boundary_adapter);
  adapters.push_back(new_direct_adapter);
  adapters.push_back(new_zone_snesim_adapter);
  adapters.push_back(new_solids_adapter);
  adapters.push_back(new_compare_adapter);
  adapters.push_back(snesim_adapter);
  adapters.push_back(new_field_adapter);
  adapters.push_back(new_postprocess_adapter);
  return adapters;
}

}  // namespace isolith::plugin
