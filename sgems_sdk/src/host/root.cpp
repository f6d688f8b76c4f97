// The managers and factories that every plugin can count on.
#include "commands/commands.h"
#include "grid/point_set.h"
#include "grid/reduced_grid.h"
#include "objects/solid_objects.h"
#include "objects/stored_files.h"
#include "services/xml_parameters.h"
#include "utils/manager_repository.h"
#include "utils/string_manipulation.h"

namespace {

template <class Object>
Named_interface* new_named(std::string& name) {
  return new Object(name);
}

Named_interface* new_point_set(std::string& argument) {
  const std::size_t mark = argument.rfind("::");
  const int count = mark == std::string::npos ? 0 : String_Op::to_number<int>(argument.substr(mark + 2));
  return new Point_set(argument.substr(0, mark), std::max(count, 0));
}

Named_interface* new_xml_parameters(std::string& /*argument*/) { return new isolith::host::XmlParameters; }

/// Makes the manager at a path, and those above it.
Manager& add_manager(Manager& root, const std::string& path, const std::string& plugin_folder = "") {
  const std::string parent = path.substr(0, path.rfind('/'));
  if (!parent.empty() && !root.interface(parent)) add_manager(root, parent);
  const SmartPtr<Manager> manager = new Manager(plugin_folder);
  root.store(path, manager);
  return *manager.raw_ptr();
}

Root_manager* new_root() {
  auto* root = new Root_manager;
  add_manager(*root, geostatAlgo_manager, "Geostat");
  add_manager(*root, topLevelInputFilters_manager, "filters");
  add_manager(*root, outfilters_manager, "filters");
  add_manager(*root, continuous_distributions_manager);
  add_manager(*root, isolith::host::solids_manager);
  add_manager(*root, isolith::host::studies_manager);
  add_manager(*root, xmlGeostatParamUtils_manager).factory("XML", new_xml_parameters);
  add_manager(*root, projects_manager).store("project", new GsTL_project);
  isolith::host::register_commands(add_manager(*root, actions_manager, "actions"));

  Manager& objects = add_manager(*root, gridModels_manager);
  objects.factory("cgrid", new_named<Cartesian_grid>);
  objects.factory("reduced_grid", new_named<Reduced_grid>);
  objects.factory("point_set", new_point_set);

  Manager& definitions = add_manager(*root, categoricalDefinition_manager);
  definitions.factory("categoricaldefinition", new_named<CategoricalPropertyDefinitionName>);
  definitions.store("Default", new CategoricalPropertyDefinitionDefault);
  return root;
}

}  // namespace

Root_manager* Root::instance() {
  // Never destroyed, since it may hold objects whose code is in a plugin.
  static Root_manager* const root = new_root();
  return root;
}
