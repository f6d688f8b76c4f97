#include "bridge/host_solids.h"

#include "base/error.h"
#include "base/text.h"
#include "bridge/host_api.h"
#include "formats/exchange/dataset_file.h"
#include "formats/files/staging.h"
#include "mesh/surfaces/fault_surfaces.h"

namespace isolith::plugin {
namespace {

void ask_host(const std::string& command, const std::string& fields, const std::string& key) {
  auto* project =
      dynamic_cast<GsTL_project*>(Root::instance()->interface(projects_manager + "/project").raw_ptr());
  Error_messages_handler errors;
  if (!project || !project->execute(command, fields, &errors))
    throw ParameterError(key, std::string(trim(errors.errors())));
}

std::filesystem::path place_for_solids() { return std::filesystem::temp_directory_path() / "isolith-solids"; }

}  // namespace

Field solids_field(std::string& name) {
  const About about{
      .help = "In Isolith's own host, also makes the solids under this name, in place of earlier ones"};
  return fields_of({parameter("solids-name", name, about)}).front();
}

void require_host_solids(const std::string& key, const Targets& targets) {
  if (!is_own_host()) throw ParameterError(key, "only Isolith's own host holds solids; here they are files.");
  if (!targets.grid()) throw ParameterError(key, "solids fill a grid's box, and points have none.");
}

void give_host_solids(const std::string& name, std::vector<Solid> solids, const std::string& key,
                      Progress& progress) {
  const Staging folder(place_for_solids());
  const auto file = folder.scratch() / "solids.omf";
  write_dataset(file, {.solids = std::move(solids)}, progress);
  if (Root::instance()->interface("/Solids/" + name)) ask_host("DeleteObjects", name, key);
  ask_host("ImportFile", file.string() + "::" + name, key);
}

void give_host_model(const std::string& name, const GeologicalModel& model, const RockMesher& mesher,
                     Progress& progress) {
  const std::string key = "solids_name";
  give_host_solids(name, mesher.of_distances(model.fields(), progress, model.faults().get()).solids, key,
                   progress);
  auto faults = fault_surfaces(model, mesher.space(), progress);
  std::erase_if(faults, [](const Solid& fault) { return fault.mesh.triangles.empty(); });
  if (!faults.empty()) give_host_solids(name + " faults", std::move(faults), key, progress);
}

std::vector<Solid> take_host_solids(const std::string& name, const std::string& key, Progress& progress) {
  require_host_solids(key);
  if (!Root::instance()->interface("/Solids/" + name))
    throw ParameterError(key, fmt::format("the project has no solids \"{}\".", name));
  const Staging folder(place_for_solids());
  const auto file = folder.scratch() / "solids.omf";
  ask_host("ExportObject", name + "::" + file.string(), key);
  return read_dataset(file, {}, progress).solids;
}

}  // namespace isolith::plugin
