#pragma once

// The host's API under ar2gems' names. ISOLITH_SGEMS_2 gives them to SGeMS 2's classes.
#ifdef ISOLITH_SGEMS_2
#include <GsTLAppli/appli/manager_repository.h>
#include <GsTLAppli/appli/project.h>
#include <GsTLAppli/appli/utilities.h>
#include <GsTLAppli/geostat/geostat_algo.h>
#include <GsTLAppli/geostat/parameters_handler.h>
#include <GsTLAppli/grid/grid_model/grid_categorical_property.h>
#include <GsTLAppli/grid/grid_model/grid_property_manager.h>
#include <GsTLAppli/grid/grid_model/grid_property_set.h>
#include <GsTLAppli/grid/grid_model/grid_region.h>
#include <GsTLAppli/grid/grid_model/reduced_grid.h>
#include <GsTLAppli/utils/error_messages_handler.h>
#include <GsTLAppli/utils/gstl_messages.h>
#include <GsTLAppli/utils/manager.h>
#include <GsTLAppli/utils/progress_notifier.h>

using Grid_continuous_property = GsTLGridProperty;
using Grid_categorical_property = GsTLGridCategoricalProperty;
using Grid_region = GsTLGridRegion;
#else
#include "appli/project.h"
#include "appli/utilities.h"
#include "geostat/geostat_algo.h"
#include "geostat/parameters_handler.h"
#include "grid/geostat_grid.h"
#include "grid/grid_categorical_property.h"
#include "grid/grid_property_manager.h"
#include "grid/grid_property_set.h"
#include "grid/grid_region.h"
#include "grid/reduced_grid.h"
#include "utils/error_messages_handler.h"
#include "utils/gstl_messages.h"
#include "utils/manager.h"
#include "utils/manager_repository.h"
#include "utils/progress_notifier.h"
#endif

// Qt's words, which core uses as names.
#undef emit
#undef foreach
#undef signals
#undef slots

namespace isolith::plugin {

/// Whether this is Isolith's host, which alone has a folder of solids.
inline bool is_own_host() { return Root::instance()->interface("/Solids").raw_ptr() != nullptr; }

#ifdef ISOLITH_SGEMS_2
// It has no rotated grids, keeps no parameters, and codes categories in the order in which they come.
class HostAlgorithm : public Geostat_algo {
 protected:
  void extract_parameters(const Parameters_handler* /*parameters*/) {}
  std::string parameters_;
};
inline double rotation_of(const Cartesian_grid& /*grid*/) { return 0; }
inline void keep_parameters(Grid_continuous_property& /*property*/, const std::string& /*xml*/) {}
inline void add_category(CategoricalPropertyDefinitionName& definition, int /*code*/,
                         const std::string& name) {
  definition.add_category(name);
}
#else
using HostAlgorithm = Geostat_algo;
inline double rotation_of(const Cartesian_grid& grid) { return grid.rotation_z(); }
inline void keep_parameters(Grid_continuous_property& property, const std::string& xml) {
  property.set_parameters(xml);
}
inline void add_category(CategoricalPropertyDefinitionName& definition, int code, const std::string& name) {
  definition.add_category(code, name);
}
#endif

}  // namespace isolith::plugin
