#include "geometry/anisotropy.h"
#include "geostat/utilities.h"
#include "grid/utilities.h"
#include "utils/manager_repository.h"
#include "utils/string_manipulation.h"

namespace {

std::string free_property_name(const Geostat_grid& grid, std::string name) {
  while (grid.property(name)) name += "_0";
  return name;
}

}  // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): SGeMS's signature
Geostat_grid* get_grid_from_manager(std::string name) {
  return dynamic_cast<Geostat_grid*>(Root::instance()->interface(gridModels_manager + "/" + name).raw_ptr());
}

namespace geostat_utils {

bool create(Geostat_grid*& grid, const std::string& grid_name, const std::string& field,
            Error_messages_handler* errors) {
  grid = get_grid_from_manager(grid_name);
  if (!grid && errors)
    errors->report(field, grid_name.empty() ? "choose an object." : "there is no object " + grid_name + ".");
  return grid != nullptr;
}

Grid_continuous_property* add_property_to_grid(Geostat_grid* grid, const std::string& name) {
  return grid->add_property(free_property_name(*grid, name));
}

// NOLINTBEGIN(performance-unnecessary-value-param): SGeMS's signatures
Grid_categorical_property* add_categorical_property_to_grid(Geostat_grid* grid, const std::string& name,
                                                            std::string definition) {
  return grid->add_categorical_property(free_property_name(*grid, name), definition);
}

Grid_property_group* add_group_to_grid(Geostat_grid* grid, const std::string& name, std::string type) {
  std::string free_name = name;
  while (grid->get_group(free_name)) free_name += "_0";
  return grid->add_group(free_name, type);
}
// NOLINTEND(performance-unnecessary-value-param)

bool extract_ellipsoid_definition(GsTLTriplet& ranges, GsTLTriplet& angles, const std::string& path,
                                  const Parameters_handler* parameters, Error_messages_handler* errors) {
  const auto n = String_Op::to_numbers<double>(parameters->value(path));
  const bool ordered = n.size() == 6 && n[0] > 0 && n[0] >= n[1] && n[1] >= n[2] && n[2] >= 0;
  if (!ordered) {
    if (errors)
      errors->report(path.substr(0, path.find_first_of("./")),
                     "give three ranges, the largest first, and three angles.");
    return false;
  }
  ranges = {n[0], n[1], n[2]};
  angles = {isolith::radians(90 - n[3]), isolith::radians(-n[4]), isolith::radians(n[5])};
  return true;
}

}  // namespace geostat_utils
