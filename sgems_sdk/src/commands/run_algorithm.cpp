#include <map>

#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "geostat/geostat_algo.h"
#include "objects/project_objects.h"
#include "services/xml_parameters.h"
#include "utils/error_messages_handler.h"

namespace isolith::host {
namespace {

/// Every object, property, region and group of the project, so that a failed run's can be taken away.
class Inventory {
 public:
  Inventory() {
    for (const auto& name : manager_at(gridModels_manager).interface_names()) {
      const Geostat_grid& object = object_named(name);
      objects_[name] = {object.property_list(), object.region_list(), object.get_group_names()};
    }
  }

  void remove_additions() const {
    for (const auto& [name, now] : Inventory().objects_) {
      const auto before = objects_.find(name);
      if (before == objects_.end()) {
        manager_at(gridModels_manager).delete_interface(name);
        continue;
      }
      Geostat_grid& object = object_named(name);
      for (const auto& each : additions(now.properties, before->second.properties))
        object.remove_property(each);
      for (const auto& each : additions(now.regions, before->second.regions)) object.remove_region(each);
      for (const auto& each : additions(now.groups, before->second.groups)) object.remove_group(each);
    }
  }

 private:
  using Names = std::list<std::string>;
  struct Content {
    Names properties, regions, groups;
  };

  static Names additions(const Names& now, const Names& before) {
    Names added;
    std::ranges::set_difference(now, before, std::back_inserter(added));
    return added;
  }

  std::map<std::string, Content> objects_;
};

SmartPtr<Geostat_algo> new_algorithm(const std::string& name) {
  Manager& algorithms = manager_at(geostatAlgo_manager);
  if (auto made = algorithms.new_interface(name)) {
    if (auto* algorithm = dynamic_cast<Geostat_algo*>(made.raw_ptr())) return algorithm;
  }
  const auto names = algorithms.factory_names();
  if (names.empty())
    throw InputError(
        "no plugin is loaded; set AR2GEMS_PLUGINS_DIR to the folder that holds plugins/Geostat.");
  throw InputError(
      fmt::format("there is no algorithm \"{}\"; those loaded are {}.", name, join(names, ", ")));
}

}  // namespace

void run_geostat_algorithm(const Call& call) {
  const auto algorithm = new_algorithm(call.fields[0]);
  if (call.fields[1] != xmlGeostatParamUtils_manager)
    throw InputError(fmt::format("the second field must be {}, not \"{}\".", xmlGeostatParamUtils_manager,
                                 call.fields[1]));
  const SmartPtr<XmlParameters> parameters = new XmlParameters;
  const std::size_t xml = call.text.find("::" + call.fields[1]) + call.fields[1].size() + 4;
  if (!parameters->handle(call.text.substr(xml))) throw InputError(parameters->fault());

  const Inventory inventory;
  try {
    Error_messages_handler errors;
    if (!algorithm->initialize(parameters.raw_ptr(), &errors))
      throw InputError(fmt::format("{} refused its parameters.\n{}", call.fields[0], errors.errors()));
    if (algorithm->execute(&call.project) != 0) throw InputError(call.fields[0] + " failed.");
  } catch (...) {
    inventory.remove_additions();
    throw;
  }
  call.project.update();
}

}  // namespace isolith::host
