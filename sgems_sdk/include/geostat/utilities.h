#pragma once

#include <string>

#include "geostat/parameters_handler.h"
#include "grid/geostat_grid.h"
#include "utils/error_messages_handler.h"

namespace geostat_utils {

/// Looks an object up, and reports against `field` if there is none.
bool create(Geostat_grid*& grid, const std::string& grid_name, const std::string& field,
            Error_messages_handler* errors);

// These append _0 to the name until it is free.
Grid_continuous_property* add_property_to_grid(Geostat_grid* grid, const std::string& name);
/// Null if there is no such definition.
Grid_categorical_property* add_categorical_property_to_grid(Geostat_grid* grid, const std::string& name,
                                                            std::string definition = "Default");
/// Null if there is no such type.
Grid_property_group* add_group_to_grid(Geostat_grid* grid, const std::string& name,
                                       std::string type = "General");

/// Reads an EllipsoidInput at `path`, such as "Search_Ellipsoid.value". The angles come out in
/// radians, as 90° - azimuth, -dip and rake.
bool extract_ellipsoid_definition(GsTLTriplet& ranges, GsTLTriplet& angles, const std::string& path,
                                  const Parameters_handler* parameters, Error_messages_handler* errors);

}  // namespace geostat_utils
