#include "project/model_import.h"

#include <QFileInfo>

#include "base/file_name.h"
#include "formats/exchange/hole_points.h"
#include "formats/geology/faults_file.h"
#include "formats/geology/geology_file.h"
#include "formats/xlsx/workbook.h"
#include "geology/options/slip_text.h"
#include "panels/log_panel.h"
#include "project/commands.h"
#include "project/model_edits.h"

namespace isolith::ui {
namespace {

using Holds = DroppedTable::Kind;

constexpr std::array<std::pair<const char*, Holds>, 8> model_files{{{"collar", Holds::collars},
                                                                    {"survey", Holds::surveys},
                                                                    {"intervals", Holds::intervals},
                                                                    {"points", Holds::points},
                                                                    {host::table_flag, Holds::intervals},
                                                                    {"faults", Holds::faults},
                                                                    {"topography", Holds::topography},
                                                                    {"boundary", Holds::boundary}}};

QStringList flags_of_model(const std::vector<DroppedTable>& tables, const std::vector<TableImport>& plan) {
  if (plan.empty() || plan[0].rocks.isEmpty()) throw InputError("No table has a column of rocks.");
  QStringList flags = plan[0].flags;
  flags << "category=" + plan[0].rocks << QString(host::object_flag) + '=' + plan[0].object;
  int number = 0;
  for (const TableImport& each : std::span(plan).subspan(1)) {
    if (!each.input) continue;
    flags << QString(host::table_flag) + '=' + each.path << QString(host::object_flag) + '=' + each.object;
    ++number;
    for (const QString& column : each.columns)
      flags << QString("%1=%2:").arg(host::column_flag).arg(number) + column;
  }
  for (const auto& [flag, kind] : model_files) {
    for (const DroppedTable& table : tables) {
      if (table.kind == kind && table.steers()) flags << QString(flag) + '=' + table.path;
    }
  }
  return flags;
}

bool has_kind(const std::vector<DroppedTable>& tables, Holds kind) {
  return std::ranges::count(tables, kind, &DroppedTable::kind) > 0;
}

/// 0 if it cannot take the other's place, and otherwise the more the surer.
int likeness(const DroppedTable& given, const DroppedTable& own) {
  if (given.path == own.path) return 5;
  if (given.kind != own.kind) return 0;
  if (QFileInfo(given.path).fileName() == QFileInfo(own.path).fileName()) return 4;
  if (given.kind != Holds::intervals && given.kind != Holds::points) return 1;
  return given.columns == own.columns ? 3 : !own.rocks.isEmpty() && given.rocks == own.rocks ? 2 : 0;
}

/// The project's copy of a file, under its first name, in a folder that stays.
std::string copy_to_read(const ModelView& model, const host::StoredFiles& files, const std::string& value) {
  const std::string name = value.substr(0, value.find('#'));
  const auto stored = files.find(model.record.file(name));
  if (stored == files.end()) return model.record.source_of(value);
  const std::filesystem::path folder =
      data_folder("tables/" + QString::fromStdString(stored->second->sha256().substr(0, 12))).toStdString();
  const std::filesystem::path copy = folder / std::filesystem::path(name).filename();
  copy_file(stored->second->path(), copy, std::filesystem::copy_options::overwrite_existing);
  return copy.generic_string() + value.substr(name.size());
}

}  // namespace

std::vector<DroppedTable> read_model_tables(const ModelView& model, const host::StoredFiles& files,
                                            Progress& progress) {
  std::vector<DroppedTable> tables;
  for (const auto& [flag, kind] : model_files) {
    const auto values = host::flag_values(model.record.flags, flag);
    for (std::size_t k = 0; k < values.size(); ++k) {
      const std::string source = model.record.source_of(values[k]);
      const bool has_moved = !exists(SheetPath::of(source).file),
                 is_further = flag == std::string_view(host::table_flag);
      DroppedTable table =
          read_dropped_table(has_moved ? copy_to_read(model, files, values[k]) : source, progress);
      if (has_moved) table.moved_from = QString::fromStdString(source);
      // A further table is of intervals or of points, as it was taken to be before.
      if (!is_further || !table.may_have_rocks()) table.kind = kind;
      if (!is_further && table.may_have_rocks()) table.rocks = model.flag("category");
      const host::Flags columns = is_further ? model.columns_of_table(k + 1) : model.record.flags;
      for (const Role role : table.roles()) {
        const QString column =
            QString::fromStdString(host::flag_value(columns, role_name(role).toStdString()));
        if (table.columns.contains(column)) table.chosen[role] = column;
      }
      table.is_models_own = true;
      tables.push_back(std::move(table));
    }
  }
  return tables;
}

std::vector<Problem> update_warnings(const ModelView& model, const ProjectView& project,
                                     const std::vector<DroppedTable>& tables,
                                     const std::vector<DroppedTable>& own) {
  std::vector<Problem> found;
  const auto warn = [&](const QString& text) {
    found.push_back({.severity = Problem::Severity::warning, .message = text.toStdString()});
  };
  for (const DroppedTable& table : tables) {
    if (!table.moved_from.isEmpty())
      warn(table.moved_from + " is no longer there, so the project's copy of it is used.");
  }
  QStringList read{hole_property, depth_property, length_property};
  for (const DroppedTable& table : own) read << table.columns;
  for (const QString& name : model.objects()) {
    const ObjectView* object = project.object(name);
    QStringList added = object ? object->regions.keys() : QStringList();
    for (std::size_t k = 0; object && k < object->properties.size(); ++k) {
      if (const QString& property = object->properties[k].name;
          !read.contains(property) && !read.contains(property.chopped(std::min(2, property.size()))))
        added << property;
    }
    if (!added.empty())
      warn('"' + name + "\" is read anew, and loses what was added to it: " + added.join(", ") + '.');
  }
  return found;
}

bool belong_to(const std::vector<DroppedTable>& tables, const ModelView& model,
               const std::vector<DroppedTable>& own) {
  const bool brings_holes = has_kind(tables, Holds::collars);
  return std::ranges::any_of(tables, [&](const DroppedTable& given) {
    if (given.kind == Holds::intervals && (!brings_holes || given.columns.contains(model.flag("category"))))
      return true;
    return given.may_steer || std::ranges::count(own, given.path, &DroppedTable::path) > 0 ||
           (given.kind == Holds::collars && !has_kind(tables, Holds::intervals));
  });
}

std::vector<DroppedTable> with_model_tables(std::vector<DroppedTable> given,
                                            const std::vector<DroppedTable>& own) {
  std::vector<DroppedTable> all = own;
  for (int sureness = 5; sureness > 0; --sureness) {
    for (DroppedTable& table : all) {
      const auto newer = std::ranges::find_if(
          given, [&](const DroppedTable& each) { return likeness(each, table) == sureness; });
      if (!table.is_models_own || newer == given.end()) continue;
      if (newer->columns.contains(table.rocks)) newer->rocks = table.rocks;
      table = *newer;
      given.erase(newer);
    }
  }
  std::ranges::move(given, std::back_inserter(all));
  return all;
}

QStringList new_model_commands(const QString& name, const std::vector<DroppedTable>& tables,
                               const std::vector<TableImport>& plan, const ImportChoices& choices) {
  QStringList flags = flags_of_model(tables, plan);
  if (has_kind(tables, Holds::collars) && !has_kind(tables, Holds::topography))
    flags << "collar-topography=1";
  QStringList commands{command_line("NewModel", QStringList{name} + flags)};
  GeologyFile stated;
  for (const DroppedTable& table : tables) {
    if (table.kind != Holds::faults || choices.fault_sense.isEmpty()) continue;
    Progress unheard;
    const std::filesystem::path file = table.path.toStdString();
    for (const FaultPicks& fault : read_faults({&file, 1}, plan[0].input.value_or(SampleInput()), unheard))
      // A fault that is named for its file has the name of the copy.
      stated.geology.fault_for(fault.name == file.stem() ? safe_file_name(fault.name) : fault.name).rake =
          read_rake(choices.fault_sense.toStdString());
  }
  if (!stated.geology.faults.empty())
    commands << store_text_command(name.toStdString() + '/' + geology_file_name, geology_text(stated));
  return commands << command_line("BuildModel", {name});
}

QStringList update_commands(const ModelView& model, const std::vector<DroppedTable>& tables,
                            const std::vector<TableImport>& plan) {
  QStringList flags = flags_of_model(tables, plan);
  SampleInput input;
  // What the tables no longer say must go.
  for (const Parameter& each : parameters_of(input) + Parameters{{.name = host::table_flag},
                                                                 {.name = host::column_flag},
                                                                 {.name = "faults"},
                                                                 {.name = "topography"},
                                                                 {.name = "boundary"}}) {
    const QString flag = QString::fromStdString(each.name) + '=';
    if (!model.flag(each.name).isEmpty() &&
        std::ranges::none_of(flags, [&](const QString& given) { return given.startsWith(flag); }))
      flags << flag;
  }
  if (has_kind(tables, Holds::topography)) flags << "collar-topography=";
  if (flags.contains("topography=") && has_kind(tables, Holds::collars)) flags << "collar-topography=1";
  return {command_line("SetModelFlags", QStringList{model.name} + flags),
          command_line("FitModel", {model.name})};
}

std::pair<ProjectView, QStringList> without_objects_of(const ModelView& model, ProjectView project) {
  QStringList gone;
  for (const QString& name : model.objects()) {
    for (const QString& each : {name, name + " collars"}) {
      if (std::erase_if(project.objects, [&](const ObjectView& object) { return object.name == each; }) > 0)
        gone << each;
    }
  }
  return {std::move(project), gone.empty() ? gone : QStringList{command_line("DeleteObjects", gone)}};
}

}  // namespace isolith::ui
