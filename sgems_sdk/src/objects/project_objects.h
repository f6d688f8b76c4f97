// The project's objects as commands see them: by name, and as plain values. All throw InputError.
#pragma once

#include <span>
#include <string>

#include "formats/sgems/sgems_object.h"
#include "geometry/targets.h"
#include "grid/cartesian_grid.h"
#include "utils/manager_repository.h"

namespace isolith::host {

/// The manager at one of the paths of manager_repository.h.
[[nodiscard]] Manager& manager_at(const std::string& path);

[[nodiscard]] Geostat_grid& object_named(const std::string& name);
[[nodiscard]] Grid_continuous_property& property_named(Geostat_grid& object, const std::string& name);
[[nodiscard]] Grid_region& region_named(Geostat_grid& object, const std::string& name);

[[nodiscard]] inline Point plain_point(const GsTLPoint& p) { return {p.x(), p.y(), p.z()}; }
[[nodiscard]] Grid plain_grid(const Cartesian_grid& grid);
/// The object's name and nodes, with no values.
[[nodiscard]] SgemsObject plain_nodes(const Geostat_grid& object);
[[nodiscard]] Targets node_places(const Geostat_grid& object);

/// All of the object. The values are borrowed from it.
[[nodiscard]] SgemsObject plain_object(Geostat_grid& object);

/// The paths of the managers that hold what a project is made of.
[[nodiscard]] std::vector<std::string> project_managers();

/// Deletes every object, definition and distribution.
void clear_project();

/// Refuses a name that a new object cannot have.
void require_free_name(const std::string& name);
/// Adds an object to the project, whole or not at all.
Geostat_grid& add_object(SgemsObject content);

/// Refuses a property whose values are not all whole numbers from 0.
void require_codes(const Grid_continuous_property& property);
/// Makes a property of codes categorical, under an existing definition. It keeps its values and its groups.
void make_categorical(Geostat_grid& object, const std::string& property, const std::string& definition);

}  // namespace isolith::host
