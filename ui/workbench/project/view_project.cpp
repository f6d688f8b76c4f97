// Takes the window's picture of the host's project.
#include <QCollator>
#include <QSet>

#include "fitted_model.h"
#include "formats/exchange/hole_points.h"
#include "host/host.h"
#include "model_objects.h"
#include "objects/definitions.h"
#include "objects/project_objects.h"
#include "project/project_view.h"

namespace isolith::ui {
namespace {

/// So that realization 2 comes before realization 10.
QStringList in_natural_order(const auto& names) {
  QStringList list;
  for (const std::string& name : names) list << QString::fromStdString(name);
  QCollator collator{QLocale(QLocale::English)};
  collator.setNumericMode(true);
  std::sort(list.begin(), list.end(), collator);
  return list;
}

PropertyView view_property(Geostat_grid& object, const QString& name, ProjectView& project) {
  Grid_continuous_property& property = *object.property(name.toStdString());
  const auto* coded = object.categorical_property(name.toStdString());
  PropertyView view{name,
                    property.shared_data(),
                    {property.data(), static_cast<std::size_t>(property.size())},
                    coded != nullptr,
                    {},
                    property.parameters()};
  if (!coded) return view;
  for (const auto& [code, rock, colour] :
       host::category_table(*coded->get_category_definition()).categories) {
    view.names[code] = QString::fromStdString(rock);
    if (colour)
      project.colours[view.names[code]] = QColor::fromRgbF((*colour)[0], (*colour)[1], (*colour)[2]);
  }
  return view;
}

std::vector<HoleRows> hole_rows(const PropertyView& names) {
  std::vector<HoleRows> holes;
  for (std::size_t i = 0; i < names.values.size(); ++i) {
    if (i == 0 || names.values[i] != names.values[i - 1]) holes.push_back({names.text(names.values[i]), i});
    holes.back().end = i + 1;
  }
  return holes;
}

ObjectView view_object(Geostat_grid& object, ProjectView& project) {
  ObjectView view{.name = QString::fromStdString(object.name()), .places = host::node_places(object)};
  if (view.places.grid()) view.kind = ObjectView::Kind::grid;
  for (const auto& name : in_natural_order(object.property_list()))
    view.properties.push_back(view_property(object, name, project));
  for (const auto& name : object.region_list())
    view.regions[QString::fromStdString(name)] = object.region(name)->data();
  for (const auto& name : object.get_group_names()) {
    const Grid_property_group& group = *object.get_group(name);
    view.groups.push_back({QString::fromStdString(name), group.type() == "Simulation",
                           in_natural_order(group.property_names())});
    if (name != drillhole_group || !view.property(hole_property) || !view.property(depth_property) ||
        !view.property(length_property))
      continue;
    view.kind = ObjectView::Kind::drillholes;
    view.rocks = QString::fromStdString(group.get_group_info());
    view.holes = hole_rows(*view.property(hole_property));
  }
  if (view.property(view.rocks)) return view;
  const auto merit = [&](const PropertyView& each) {
    const bool plumbing = QStringList{hole_property, depth_property, length_property}.contains(each.name);
    return plumbing ? 0 : each.name == "category" ? 3 : each.categorical ? 2 : 1;
  };
  view.rocks =
      view.properties.empty() ? QString() : std::ranges::max_element(view.properties, {}, merit)->name;
  return view;
}

/// Each takes the first colour that no other of the list has.
void colour_rocks(const QStringList& rocks, QHash<QString, QColor>& colours) {
  QSet<QRgb> taken;
  for (const auto& rock : rocks) {
    if (colours.contains(rock)) taken << colours[rock].rgb();
  }
  int next = 0;
  for (const auto& rock : rocks) {
    while (!colours.contains(rock) && next < 40 && taken.contains(nth_colour(next).rgb())) ++next;
    if (!colours.contains(rock)) colours[rock] = nth_colour(next++);
  }
}

void colour_project(ProjectView& project) {
  project.chosen_colours = ColourChoices::parse(host::stored_text(project.files, colours_file_name));
  project.colours[QString::fromStdString(host::planned_hole_label)] = QColor(0xe0, 0x1a, 0xb8);
  // As in the reports' pictures.
  const QStringList classes{"Measured", "Indicated", "Inferred", "Unclassified"};
  for (int k = 0; k < classes.size(); ++k) project.colours[classes[k]] = nth_colour(k);
  for (const auto& object : project.objects) {
    if (const auto* rocks = object.property(object.rocks))
      colour_rocks(rocks->names.values(), project.colours);
  }
  for (const auto& object : project.objects) {
    for (const auto& property : object.properties) colour_rocks(property.names.values(), project.colours);
    QStringList solids;
    for (std::size_t k = 0; object.solids && k < object.solids->size(); ++k)
      solids << QString::fromStdString((*object.solids)[k].name);
    for (const QString& fault : object.holds_faults() ? solids : QStringList()) {
      if (!project.colours.contains(fault)) project.colours[fault] = QColor(0x50, 0x56, 0x60);
    }
    colour_rocks(solids, project.colours);
  }
  // Last, so that no other rock's colour moves.
  for (const QString& rock : project.chosen_colours.rocks.keys())
    project.colours[rock] = project.chosen_colours.rocks[rock];
}

void view_models(ProjectView& project) {
  if (host::stored_text(project.files, unit_file_name) == "ft") project.length_unit = "ft";
  for (const std::string& name : host::model_names(project.files)) {
    try {
      const host::ModelRecord record = host::model_record(name, project.files);
      project.models.push_back(
          {QString::fromStdString(name), record, host::last_fit(name),
           host::parse_drawing(host::stored_text(project.files, record.file(host::drawing_file_name))),
           record.signature(project.files)});
    } catch (const InputError& error) {
      host::Host::progress().warn(fmt::format("The model \"{}\" cannot be edited: {}", name, error.what()));
      continue;
    }
    const auto& fit = project.models.back().fit;
    if (const std::string unit = fit ? fit->deposit.samples.units.length_symbol() : ""; !unit.empty())
      project.length_unit = QString::fromStdString(unit);
  }
}

QString form_of(const std::string& algorithm) {
  for (const auto& root : host::plugin_roots()) {
    const auto file = root / "Geostat" / (algorithm + ".ui");
    if (std::error_code absent; std::filesystem::exists(file, absent))
      return QString::fromStdString(file.string());
  }
  return {};
}

}  // namespace

SharedProject view_project() {
  auto project = std::make_shared<ProjectView>();
  for (const auto& name : host::manager_at(gridModels_manager).interface_names())
    project->objects.push_back(view_object(host::object_named(name), *project));
  for (const auto& name : host::manager_at(host::solids_manager).interface_names())
    project->objects.push_back({.name = QString::fromStdString(name),
                                .kind = ObjectView::Kind::solids,
                                .solids = host::find_solids(name)});
  std::ranges::stable_sort(project->objects, {}, &ObjectView::kind);
  project->files = host::stored_files();
  view_models(*project);
  colour_project(*project);
  for (const auto& name : host::manager_at(geostatAlgo_manager).factory_names())
    project->forms[QString::fromStdString(name)] = form_of(name);
  project->definitions = in_natural_order(host::manager_at(categoricalDefinition_manager).interface_names());
  return project;
}

}  // namespace isolith::ui
