// Commands on the whole project and its distributions.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "formats/files/kept_files.h"
#include "formats/sgems/distribution_file.h"
#include "formats/sgems/project.h"
#include "host/host.h"
#include "objects/definitions.h"
#include "objects/project_objects.h"
#include "objects/solid_objects.h"
#include "objects/stored_files.h"
#include "utils/manager_repository.h"

namespace isolith::host {

void load_project(const Call& call) {
  SgemsProject project = read_sgems_project(call.text, call.progress);
  const auto earlier = manager_at(gridModels_manager).interface_names();
  clear_project();
  for (const auto& table : project.definitions) add_definition(table);
  add_distributions(project.distributions);
  for (auto& object : project.objects) add_object(std::move(object));
  for (auto& [name, solids] : project.solids) add_solids(name, std::move(solids));
  for (const auto& [name, file] : project.files) store_file(name, StoredFile::copy_of(file));
  for (const auto& name : earlier) call.project.deleted_object(name);
  for (const auto& name : manager_at(gridModels_manager).interface_names()) call.project.new_object(name);
}

void save_project(const Call& call) {
  SgemsProject project{.definitions = project_definitions(), .distributions = project_distributions()};
  for (const auto& name : manager_at(gridModels_manager).interface_names()) {
    for (const auto& used : project.objects.emplace_back(plain_object(object_named(name))).definitions)
      std::erase_if(project.definitions, [&](const CategoryTable& each) { return each.name == used.name; });
  }
  for (const auto& name : manager_at(solids_manager).interface_names())
    project.solids[name] = *find_solids(name);
  const StoredFiles files = stored_files();
  for (const auto& [name, file] : files) project.files[name] = file->path();
  std::filesystem::path folder = call.text;
  if (!folder.has_filename()) folder = folder.parent_path();
  if (folder.extension() != ".prj") folder += ".prj";
  replace_keeping_others(folder, "SaveProject", call.progress,
                         [&] { write_sgems_project(folder, project, call.progress); });
}

void new_project(const Call& call) {
  clear_project();
  call.project.update();
}

void checkpoint(const Call& /*call*/) { Host::current().checkpoint(); }

void undo(const Call& call) {
  Host::current().undo();
  call.project.update();
}

void redo(const Call& call) {
  Host::current().redo();
  call.project.update();
}

void store_text(const Call& call) {
  const std::string& name = call.fields[0];
  const auto text = nlohmann::json::parse(call.text.substr(call.text.find("::") + 2), nullptr, false);
  if (!text.is_string()) throw InputError("give the file's text in double quotes, as JSON writes text.");
  const auto& content = text.get_ref<const std::string&>();
  store_file(name, content.empty() ? nullptr : StoredFile::of_text(content));
}

void load_continuous_distribution(const Call& call) {
  add_distributions(read_distribution_file(call.fields[0], call.progress));
}

void save_continuous_distribution(const Call& call) {
  std::vector<NamedDistribution> chosen;
  for (const auto& name : call.from(1)) chosen.push_back(distribution_named(name));
  if (chosen.empty()) chosen = project_distributions();
  if (chosen.empty()) throw InputError("the project has no distribution.");
  replace_keeping_others(call.fields[0], "SaveContinuousDistribution", call.progress,
                         [&] { write_distribution_file(call.fields[0], chosen); });
}

void new_parametric_distribution(const Call& call) {
  NamedDistribution made{call.fields[1], call.fields[0]};
  for (std::size_t field = 2; field < call.fields.size(); ++field)
    made.parameters.push_back(call.number(field));
  add_distributions({&made, 1});
}

}  // namespace isolith::host
