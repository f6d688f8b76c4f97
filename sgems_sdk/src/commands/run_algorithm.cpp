#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "geostat/geostat_algo.h"
#include "objects/project_objects.h"
#include "services/xml_parameters.h"
#include "utils/error_messages_handler.h"

namespace isolith::host {
namespace {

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

void run_algorithm(Geostat_algo& algorithm, const std::string& name, const std::string& xml,
                   GsTL_project& project) {
  const SmartPtr<XmlParameters> parameters = new XmlParameters;
  if (!parameters->handle(xml)) throw InputError(parameters->fault());
  Error_messages_handler errors;
  if (!algorithm.initialize(parameters.raw_ptr(), &errors))
    throw InputError(fmt::format("{} refused its parameters.\n{}", name, errors.errors()));
  if (algorithm.execute(&project) != 0) throw InputError(name + " failed.");
  project.update();
}

}  // namespace

void run_geostat_algorithm(const Call& call) {
  const auto algorithm = new_algorithm(call.fields[0]);
  if (call.fields[1] != xmlGeostatParamUtils_manager)
    throw InputError(fmt::format("the second field must be {}, not \"{}\".", xmlGeostatParamUtils_manager,
                                 call.fields[1]));
  const std::size_t xml = call.text.find("::" + call.fields[1]) + call.fields[1].size() + 4;
  run_algorithm(*algorithm.raw_ptr(), call.fields[0], call.text.substr(xml), call.project);
}

void run_parameter_file(const Call& call) {
  const ParameterElement root = read_parameter_file(call.text, call.progress);
  const std::string name = root.value("algorithm.name");
  if (name.empty()) throw InputError(call.text + " names no algorithm.");
  run_algorithm(*new_algorithm(name).raw_ptr(), name, root.xml(), call.project);
}

}  // namespace isolith::host
