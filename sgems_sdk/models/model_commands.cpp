#include "model_commands.h"

#include "base/error.h"
#include "base/file_name.h"
#include "commands/commands.h"
#include "formats/estimation/settings_file.h"
#include "formats/files/atomic_file.h"
#include "formats/files/atomic_folder.h"
#include "formats/geology/intercepts_file.h"
#include "model_objects.h"
#include "objects/project_objects.h"
#include "objects/solid_objects.h"
#include "workspace.h"

namespace isolith::host {
namespace {

/// Of fields like "block=10". A switch needs no value.
Flags flags_in(const Call& call, std::size_t first) {
  Flags flags;
  for (const std::string& field : call.from(first)) {
    const std::size_t mark = field.find('=');
    flags.emplace_back(field.substr(0, mark), mark == std::string::npos ? "1" : field.substr(mark + 1));
  }
  return flags;
}

/// So that the blocks are laid out anew, and not kept from the last fit.
void forget_grid(const ModelRecord& record) {
  const std::string file = record.file(geology_file_name), text = stored_text(stored_files(), file);
  if (text.empty()) return;
  Progress unheard;
  GeologyFile content = parse_geology(text, geology_file_name, unheard);
  content.last_run.reset();
  store_file(file, StoredFile::of_text(geology_text(content)));
}

/// Each flag that is given takes the place of the earlier ones of its name, and an empty one only removes
/// them.
void set_flags(const Flags& given, ModelRecord& record) {
  const Flags before = record.flags;
  for (const auto& each : given)
    std::erase_if(record.flags, [&](const auto& own) { return own.first == each.first; });
  drop_unused_files(given, record);
  for (const auto& [flag, value] : with_files_stored(given, "model", record)) {
    if (value.empty()) continue;
    if (flag == "geology" || flag == "intercepts") {
      store_file(record.file(flag == "geology" ? geology_file_name : intercepts_file_name),
                 stored_files().at(record.file(value)));
    } else {
      record.flags.emplace_back(flag, value);
    }
  }
  record.store();
  const auto is_set = [&](const std::string& flag) {
    return std::ranges::count(given, flag, &Flags::value_type::first) > 0;
  };
  if (!before.empty() && (is_set("boundary") || is_set("within") || is_set("block") || is_set("grid")))
    forget_grid(record);
}

void new_model(const Call& call) {
  ModelRecord record{call.fields[0]};
  if (record.name != safe_file_name(record.name))
    throw InputError(fmt::format("\"{}\" cannot name a model, since it also names a folder. Try \"{}\".",
                                 record.name, safe_file_name(record.name)));
  if (std::ranges::count(model_names(stored_files()), record.name) > 0)
    throw InputError(
        fmt::format("there is already a model \"{}\"; delete it, or use another name.", record.name));
  for (const std::string& suffix :
       {std::string(), solids_suffix, faults_suffix, estimate_suffix, plan_suffix})
    require_free_name(record.name + suffix);
  set_flags(flags_in(call, 1), record);
}

void set_model_flags(const Call& call) {
  ModelRecord record = model_record(call.fields[0]);
  set_flags(flags_in(call, 1), record);
}

void fit_model(const Call& call) { current_fit(call.fields[0], call.progress); }

void build_blocks(const Call& call) {
  const SharedFit fitted = current_fit(call.fields[0], call.progress);
  build_model(call.fields[0], *fitted, call.progress);
  ModelRecord record = model_record(call.fields[0]);
  record.built = fitted->signature;
  record.store();
  call.project.update();
}

void simulate_rocks(const Call& call) {
  const SharedFit fitted = current_fit(call.fields[0], call.progress);
  if (model_record(call.fields[0]).built != fitted->signature) build_blocks(call);
  simulate_model(call.fields[0], *fitted, flags_in(call, 1), call.progress);
  call.project.update();
}

/// The model's own flags, as far as an estimate takes them. Its blocks and composites are another matter.
Flags estimate_flags(const std::string& name, const Workspace& workspace, const Flags& given) {
  const Grid modelled = last_fit(name)->deposit.extent.asked.grid().value_or(Grid());
  Flags flags = workspace.model_flags();
  std::erase_if(flags, [](const auto& each) {
    return each.first == "block" || each.first == "grid" || each.first == "composite" ||
           std::ranges::count(parameters_of_command("estimate"), each.first, &Parameter::name) == 0;
  });
  if (flag_value(flags, "topography").empty() && flag_value(flags, "collar-topography") != "1")
    flags.emplace_back("no-topography", "1");
  const auto is_open = [&](const char* flag) {
    return flag_value(flags, flag).empty() && flag_value(given, flag).empty();
  };
  if (std::ranges::all_of(std::array{"block", "grid", "boundary", "within"}, is_open)) {
    // Blocks that are left to the estimate would go on beyond the model's solids.
    std::string outline = "x,y\n";
    for (const auto& [east, north] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
      const Point corner =
          modelled.origin + modelled.offset({east * static_cast<double>(modelled.counts[0]) - 0.5,
                                             north * static_cast<double>(modelled.counts[1]) - 0.5, 0});
      outline += fmt::format("{},{}\n", corner.x, corner.y);
    }
    write_file(workspace.root() / "model-outline.csv", [&](std::ostream& out) { out << outline; });
    store_file(name + "/model-outline.csv", StoredFile::of_text(outline));
    flags.emplace_back("boundary", "model-outline.csv");
  }
  if (exists(workspace.root() / settings_file_name)) flags.emplace_back("settings", settings_file_name);
  return flags;
}

/// Runs a subcommand on the model, and keeps its results among the model's files.
void run_study(const Call& call, const std::string& command,
               const std::function<Flags(const Workspace&, const Flags& given)>& flags_for,
               const std::function<void(const FittedModel&, const std::filesystem::path&)>& show) {
  const SharedFit fitted = current_fit(call.fields[0], call.progress);
  ModelRecord record = model_record(call.fields[0]);
  const Flags given = with_files_stored(flags_in(call, 1), command, record);
  remove_stored_files(record.file(command + '/'));
  const Workspace workspace(record);
  Flags flags = flags_for(workspace, given);
  flags.insert(flags.end(), given.begin(), given.end());
  workspace.run_command(command, flags, call.progress);
  for (const auto& entry : std::filesystem::recursive_directory_iterator(workspace.root() / command)) {
    if (entry.is_regular_file())
      store_file(record.file(entry.path().lexically_relative(workspace.root()).generic_string()),
                 StoredFile::copy_of(entry));
  }
  show(*fitted, workspace.root() / command);
  record.studies[command] = {given, fitted->signature};
  record.store();
  call.project.update();
}

void estimate_grades(const Call& call) {
  run_study(
      call, "estimate",
      [&](const Workspace& workspace, const Flags& given) {
        return estimate_flags(call.fields[0], workspace, given);
      },
      [&](const FittedModel&, const auto& results) {
        show_estimate(call.fields[0], results, call.progress);
      });
}

/// Holes are planned on the estimate if that is of the model as it is now, and otherwise on the model alone.
void plan_holes(const Call& call) {
  const auto flags_for = [&](const Workspace& workspace, const Flags& given) -> Flags {
    const ModelRecord record = model_record(call.fields[0]);
    const auto estimate = record.studies.find("estimate");
    if (estimate != record.studies.end() && estimate->second.made_from == record.fitted)
      return {{"results", "estimate"}};
    if (flag_value(given, "aim") == "metal")
      throw ParameterError("aim", "metal needs an estimate of the model as it is now.");
    Flags flags = workspace.model_flags();
    flags.emplace_back("write", "none");
    Progress quiet(cancel_only(call.progress));
    workspace.run_command("model", flags, quiet);
    return {{"results", "model"}};
  };
  run_study(call, "plan", flags_for, [&](const FittedModel& fitted, const auto& results) {
    show_plan(call.fields[0], fitted, results, call.progress);
  });
}

void export_model(const Call& call) {
  namespace fs = std::filesystem;
  const fs::path folder = call.text.substr(call.text.find("::") + 2);
  if (exists(folder) && !(is_directory(folder) && fs::is_empty(folder)))
    throw InputError(fmt::format("{} is there already. Name a new folder, so that nothing is written over.",
                                 folder.string()));
  current_fit(call.fields[0], call.progress);
  const ModelRecord record = model_record(call.fields[0]);
  for (const auto& [command, study] : record.studies) {
    if (study.made_from != record.fitted)
      call.progress.warn(
          fmt::format("The {} that is exported was made before the model was last changed. Run it again, and "
                      "export again.",
                      command));
  }
  const Workspace workspace(record);
  workspace.run_command("model", workspace.model_flags(), call.progress);
  write_folder(folder, [&](const fs::path& staging) {
    fs::copy(workspace.root(), staging, fs::copy_options::recursive);
  });
  call.progress.note(fmt::format("The model, its inputs and its studies are in {}.", folder.string()));
}

void delete_model(const Call& call) {
  const ModelRecord record = model_record(call.fields[0]);
  remove_stored_files(record.file(""));
  forget_fit(record.name);
  for (const std::string& suffix : {std::string(), estimate_suffix, plan_suffix})
    manager_at(gridModels_manager).delete_interface(record.name + suffix);
  for (const std::string& suffix : {solids_suffix, faults_suffix})
    manager_at(solids_manager).delete_interface(record.name + suffix);
  call.project.update();
}

}  // namespace

void add_model_commands() {
  for (const BuiltIn& command : {BuiltIn{"NewModel", "model::flag=value...", new_model},
                                 {"SetModelFlags", "model::flag=value...", set_model_flags},
                                 {"FitModel", "model", fit_model},
                                 {"BuildModel", "model", build_blocks},
                                 {"SimulateModel", "model::flag=value...", simulate_rocks},
                                 {"EstimateModel", "model::flag=value...", estimate_grades},
                                 {"PlanHoles", "model::flag=value...", plan_holes},
                                 {"ExportModel", "model::folder", export_model},
                                 {"DeleteModel", "model", delete_model}})
    add_command(command);
}

}  // namespace isolith::host
