#include "commands/commands.h"

#include <deque>
#include <nlohmann/json.hpp>

#include "appli/action.h"
#include "base/error.h"
#include "base/text.h"
#include "host/host.h"
#include "host/python_loader.h"
#include "objects/inventory.h"
#include "objects/project_objects.h"
#include "utils/error_messages_handler.h"
#include "utils/string_manipulation.h"

namespace isolith::host {
namespace {

void help(const Call& call);
void run_script(const Call& call) { run_python_script(call.text); }
void run_python(const Call& call) {
  const auto source = nlohmann::json::parse(call.text, nullptr, false);
  if (!source.is_string()) throw InputError("give the statement in double quotes, as JSON writes text.");
  python_console().run(source.get<std::string>());
}
void run_command_file(const Call& call) {
  static int depth = 0;
  const std::shared_ptr<void> leaving(nullptr, [](void*) { --depth; });
  if (++depth > 16) throw InputError("command files run each other more than 16 deep.");
  Host::current().run_file(call.text);
}
void reload_python_plugins(const Call& /*call*/) { load_python_plugins(); }

std::deque<BuiltIn>& built_ins() {
  static std::deque<BuiltIn> list{
      {"AddPropertiesToGroup", "object::group::property...", add_properties_to_group},
      {"AddStroke", "object::x,y,z x,y,z...::rock", add_stroke},
      {"AssignCategoricalDefinition", "definition::object::property...", assign_categorical_definition},
      {"Checkpoint", "", checkpoint},
      {"ClearPropertyInsideRegion", "object::region::property...", clear_property_inside_region},
      {"ClearPropertyOutsideRegion", "object::region::property...", clear_property_outside_region},
      {"ClearPropertyValueFromProperty", "object::mask_property::property...",
       clear_property_value_from_property},
      {"ClearPropertyValueIf", "object::property::min::max", clear_property_value_if},
      {"CopyProperty", "object::property::to_object::to_property[::overwrite::mark_as_hard]", copy_property},
      {"CreateMgridFromCgrid", "grid::masked_grid::region...", create_mgrid_from_cgrid},
      {"DeleteObjectProperties", "object::property...", delete_object_properties},
      {"DeleteObjectRegions", "object::region...", delete_object_regions},
      {"DeleteObjects", "object...", delete_objects},
      {"ExportObject", "object::path", export_object},
      {"Help", "", help},
      {"ImportFile", "path::object", import_file},
      {"IndicatorCoding", "object::property[::Decile|Quartile|Quintile|UserDefined::threshold...]",
       indicator_coding},
      {"LoadContinuousDistribution", "path", load_continuous_distribution},
      {"LoadDrillholes", "object::flag=value...", load_drillholes},
      {"LoadObjectFromFile", "path[::filter::object::x::y::z]", load_object_from_file},
      {"LoadProject", "path", load_project},
      {"MergeObjectRegionsIntersection", "object::new_region::region::region...", merge_regions_intersection},
      {"MergeObjectRegionsUnion", "object::new_region::region::region...", merge_regions_union},
      {"NewCartesianGrid", "grid::nx::ny::nz[::dx::dy::dz::ox::oy::oz::rotation]", new_cartesian_grid},
      {"NewCategoricalCodeDefinition", "definition::count::categories::codes...",
       new_categorical_code_definition},
      {"NewCategoricalDefinition", "definition::category::category...", new_categorical_definition},
      {"NewGridOver", "grid::object[::dx::dy::dz]", new_grid_over},
      {"NewParametricDistribution", "type::distribution::parameter...", new_parametric_distribution},
      {"NewProject", "", new_project},
      {"NewPropertyGroup", "object::group[::type::property...]", new_property_group},
      {"Redo", "", redo},
      {"ReloadPythonPlugins", "", reload_python_plugins},
      {"RemoveGroup", "object::group", remove_group},
      {"RunCommandFile", "path", run_command_file},
      {"RunGeostatAlgorithm", "algorithm::/GeostatParamUtils/XML::<parameters>...", run_geostat_algorithm},
      {"RunParameterFile", "path", run_parameter_file},
      {"RunPython", "\"statement\"...", run_python},
      {"RunScript", "path", run_script},
      {"SaveContinuousDistribution", "path[::distribution...]", save_continuous_distribution},
      {"SaveGeostatGrid", "object::path::filter[::flag::property...]", save_geostat_grid},
      {"SaveProject", "path", save_project},
      {"SetActiveRegion", "object[::region]", set_active_region},
      {"SetHarddata", "object::property...", set_harddata},
      {"SetRegionFromCategoricalPropertyIf", "object::region::property::category...",
       set_region_from_categorical_property_if},
      {"SetRegionFromComplement", "object::region[::new_region]", set_region_from_complement},
      {"SetRegionFromPropertyIf", "object::region::property::min::max", set_region_from_property_if},
      {"StoreText", "name::\"text\"...", store_text},
      {"SwapPropertyToDisk", "object::property...", swap_property},
      {"SwapPropertyToRAM", "object::property...", swap_property},
      {"Undo", "", undo},
  };
  return list;
}

void help(const Call& call) {
  std::string text = "Commands:";
  for (const auto& name : manager_at(actions_manager).factory_names()) {
    const auto found = std::ranges::find(built_ins(), name, &BuiltIn::name);
    text += fmt::format("\n  {} {}", name, found == built_ins().end() ? "" : found->usage);
  }
  call.progress.note(text + "\nAlgorithms:\n  " +
                     join(manager_at(geostatAlgo_manager).factory_names(), "\n  "));
}

std::vector<std::string> command_fields(const std::string& text) {
  return text.empty() ? std::vector<std::string>() : String_Op::decompose_string(text, "::", false);
}

class BuiltInAction : public Action {
 public:
  explicit BuiltInAction(const BuiltIn& command) : command_(command) {}

  bool init(std::string& parameters, GsTL_project* project, Error_messages_handler* errors) override {
    text_ = parameters;
    project_ = project;
    errors_ = errors;
    const std::string& usage = command_.usage;
    const std::size_t count = command_fields(text_).size();
    const bool fits = count >= command_fields(usage.substr(0, usage.find('['))).size() &&
                      (count <= command_fields(usage).size() || usage.find("...") != std::string::npos);
    errors->report_if(!fits, fmt::format("write \"{} {}\"; the number of fields, {}, does not fit.",
                                         command_.name, usage, count));
    return fits;
  }

  bool exec() override {
    try {
      command_.run({text_, command_fields(text_), *project_, Host::progress()});
      return true;
    } catch (const InputError& error) {
      errors_->report(error.what());
      return false;
    }
  }

 private:
  const BuiltIn& command_;
  std::string text_;
  GsTL_project* project_ = nullptr;
  Error_messages_handler* errors_ = nullptr;
};

Named_interface* new_built_in(std::string& name) {
  const auto found = std::ranges::find(built_ins(), name, &BuiltIn::name);
  return found == built_ins().end() ? nullptr : new BuiltInAction(*found);
}

}  // namespace

std::vector<std::string> Call::from(std::size_t first) const {
  return {fields.begin() + static_cast<std::ptrdiff_t>(std::min(first, fields.size())), fields.end()};
}

double Call::number(std::size_t field, double otherwise) const {
  if (field >= fields.size()) return otherwise;
  if (const auto value = to_number(trim(fields[field]))) return *value;
  throw InputError(fmt::format("field {}, \"{}\", is not a number.", field + 1, fields[field]));
}

std::function<bool(float)> Call::range(std::size_t field) const {
  // In the values' own precision, so that a limit of 0.1 takes in a value of 0.1.
  constexpr double largest = std::numeric_limits<float>::max();
  const auto minimum = static_cast<float>(std::clamp(number(field), -largest, largest));
  const auto maximum = static_cast<float>(std::clamp(number(field + 1), -largest, largest));
  if (minimum > maximum)
    throw InputError(fmt::format("the minimum, {}, is above the maximum, {}.", minimum, maximum));
  return [=](float value) { return value >= minimum && value <= maximum; };
}

void register_commands(Manager& actions) {
  for (const auto& command : built_ins()) actions.factory(command.name, new_built_in);
}

void add_command(const BuiltIn& command) {
  Manager& actions = manager_at(actions_manager);
  if (std::ranges::count(built_ins(), command.name, &BuiltIn::name) > 0) return;
  built_ins().push_back(command);
  actions.factory(command.name, new_built_in);
}

}  // namespace isolith::host

// NOLINTNEXTLINE(performance-unnecessary-value-param): SGeMS's signature
bool GsTL_project::execute(std::string action, std::string param, Error_messages_handler* errors) {
  Error_messages_handler unread;
  if (!errors) errors = &unread;
  // A script's commands stand or fall one by one.
  std::optional<isolith::host::Inventory> before;
  try {
    if (action != "RunScript" && action != "RunPython" && action != "RunCommandFile") before.emplace();
    Manager& actions = isolith::host::manager_at(actions_manager);
    const auto made = actions.new_interface(action);
    auto* command = dynamic_cast<Action*>(made.raw_ptr());
    if (command && command->init(param, this, errors) && command->exec()) return true;
    errors->report_if(!command, fmt::format("there is no such command{}.",
                                            isolith::closest_name_hint(action, actions.factory_names())));
  } catch (const std::bad_alloc&) {
    errors->report("out of memory.");
  } catch (const std::exception& error) {
    errors->report(error.what());
  } catch (...) {
    errors->report("a plugin threw something that is not an exception.");
  }
  if (before) before->restore();
  return false;
}
