#pragma once

#include <string>

#include "grid/geostat_grid.h"

/// Null if the project has no such object.
Geostat_grid* get_grid_from_manager(std::string name);
