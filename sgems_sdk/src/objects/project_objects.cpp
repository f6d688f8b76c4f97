#include "objects/project_objects.h"

#include "base/error.h"
#include "base/text.h"
#include "grid/point_set.h"
#include "grid/reduced_grid.h"
#include "grid/utilities.h"
#include "objects/definitions.h"
#include "objects/solid_objects.h"
#include "objects/stored_files.h"

namespace isolith::host {
namespace {

template <class Names>
InputError absent(const std::string& owner, const char* kind, const std::string& name, const Names& present) {
  const std::vector<std::string> names(present.begin(), present.end());
  return InputError(fmt::format("{} has no {} \"{}\"{}.", owner, kind, name, closest_name_hint(name, names)));
}

SmartPtr<Geostat_grid> empty_object(const SgemsObject& content) {
  if (!content.grid) {
    std::vector<GsTLPoint> points;
    points.reserve(content.points.size());
    for (const auto& p : content.points) points.emplace_back(p.x, p.y, p.z);
    const SmartPtr<Point_set> set = new Point_set(content.name, 0);
    set->point_locations(points);
    return set;
  }
  auto* const masked = content.mask.empty() ? nullptr : new Reduced_grid(content.name);
  const SmartPtr<Cartesian_grid> grid = masked ? masked : new Cartesian_grid(content.name);
  const auto& [counts, origin, cell, rotation] = *content.grid;
  grid->set_dimensions(static_cast<int>(counts[0]), static_cast<int>(counts[1]), static_cast<int>(counts[2]),
                       cell.x, cell.y, cell.z, origin.x, origin.y, origin.z, rotation, origin.x, origin.y,
                       origin.z);
  if (masked) masked->mask(content.mask);
  return grid;
}

template <class Item>
Item& added(Item* item, const char* kind, const std::string& name) {
  if (!item) throw InputError(fmt::format("the {} name \"{}\" is empty or used twice.", kind, name));
  return *item;
}

}  // namespace

Manager& manager_at(const std::string& path) {
  return dynamic_cast<Manager&>(*Root::instance()->interface(path).raw_ptr());
}

Geostat_grid& object_named(const std::string& name) {
  if (auto* object = get_grid_from_manager(name)) return *object;
  throw absent("the project", "object", name, manager_at(gridModels_manager).interface_names());
}

Grid_continuous_property& property_named(Geostat_grid& object, const std::string& name) {
  if (auto* property = object.property(name)) return *property;
  throw absent(object.name(), "property", name, object.property_list());
}

Grid_region& region_named(Geostat_grid& object, const std::string& name) {
  if (auto* region = object.region(name)) return *region;
  throw absent(object.name(), "region", name, object.region_list());
}

Grid plain_grid(const Cartesian_grid& grid) {
  const auto count = [&](int axis) { return static_cast<std::size_t>(grid.geometry()->dim(axis)); };
  return {{count(0), count(1), count(2)},
          plain_point(grid.origin()),
          plain_point(grid.cell_dimensions()),
          grid.rotation_z()};
}

SgemsObject plain_nodes(const Geostat_grid& object) {
  SgemsObject nodes{.name = object.name()};
  if (const auto* masked = dynamic_cast<const Reduced_grid*>(&object)) nodes.mask = masked->mask();
  if (const auto* grid = dynamic_cast<const Cartesian_grid*>(&object)) {
    nodes.grid = plain_grid(*grid);
  } else {
    for (int node = 0; node < object.size(); ++node)
      nodes.points.push_back(plain_point(object.location(node)));
  }
  return nodes;
}

SgemsObject plain_object(Geostat_grid& object) {
  SgemsObject content = plain_nodes(object);
  for (const auto& name : object.property_list()) {
    const Grid_continuous_property& property = *object.property(name);
    const auto* coded = object.categorical_property(name);
    const std::string definition = coded ? coded->get_category_definition()->name() : "";
    content.properties.push_back({.name = name,
                                  .definition = definition,
                                  .weights = property.holds_weights(),
                                  .parameters = property.parameters(),
                                  .hard = property.harddata(),
                                  .borrowed = {property.data(), static_cast<std::size_t>(property.size())}});
    if (coded && definition != "Default" &&
        std::ranges::count(content.definitions, definition, &CategoryTable::name) == 0)
      content.definitions.push_back(category_table(*coded->get_category_definition()));
  }
  for (const auto& name : object.region_list())
    content.regions.push_back({name, object.region(name)->data()});
  for (const auto& name : object.get_group_names()) {
    const Grid_property_group& group = *object.get_group(name);
    content.groups.push_back({name, group.type(), group.property_names(), group.get_group_info()});
  }
  content.active_region = object.content().selected_region;
  return content;
}

std::vector<std::string> project_managers() {
  return {gridModels_manager, solids_manager, studies_manager, categoricalDefinition_manager,
          continuous_distributions_manager};
}

void clear_project() {
  for (const auto& path : project_managers()) {
    Manager& manager = manager_at(path);
    for (const auto& name : manager.interface_names()) {
      if (path != categoricalDefinition_manager || name != "Default") manager.delete_interface(name);
    }
  }
}

Targets node_places(const Geostat_grid& object) {
  SgemsObject nodes = plain_nodes(object);
  if (!nodes.grid) return Targets(std::move(nodes.points));
  return nodes.mask.empty() ? Targets(*nodes.grid) : Targets(*nodes.grid, nodes.mask);
}

void require_free_name(const std::string& name) {
  if (name.empty() || name.find('/') != std::string::npos)
    throw InputError(fmt::format("\"{}\" cannot name an object; give a name, without a /.", name));
  if (get_grid_from_manager(name) || find_solids(name))
    throw InputError(fmt::format("there is already an object \"{}\"; delete it, or use another name.", name));
}

Geostat_grid& add_object(SgemsObject content) {
  require_free_name(content.name);
  const auto object = empty_object(content);
  std::map<std::string, std::string> definitions;
  for (const auto& table : content.definitions) definitions[table.name] = add_definition(table);
  for (auto& each : content.properties) {
    const auto found = definitions.find(each.definition);
    Grid_continuous_property& property = added(
        each.definition.empty() ? object->add_property(each.name)
                                : object->add_categorical_property(
                                      each.name, found == definitions.end() ? "Default" : found->second),
        "property", each.name);
    std::ranges::copy(each.view(), property.data());
    property.set_parameters(each.parameters);
    property.holds_weights(each.weights);
    property.harddata() = each.hard;
    each.values = std::vector<float>();
  }
  for (const auto& each : content.regions)
    added(object->add_region(each.name), "region", each.name).data() = each.inside;
  for (const auto& each : content.groups) {
    auto* group = object->add_group(each.name, each.type);
    if (!group) group = &added(object->add_group(each.name, "General"), "group", each.name);
    for (const auto& member : each.members) group->add_property(object->property(member));
    group->set_group_info(each.info);
  }
  object->select_region(content.active_region);
  manager_at(gridModels_manager).store(content.name, object);
  return *object.raw_ptr();
}

void require_codes(const Grid_continuous_property& property) {
  for (int node = 0; node < property.size(); ++node) {
    const float code = property.get_value(node);
    if (property.is_informed(node) && (code < 0 || code != std::floor(code)))
      throw InputError(fmt::format("{} is {} at node {}, but codes are whole numbers from 0.",
                                   property.name(), code, node));
  }
}

void make_categorical(Geostat_grid& object, const std::string& property, const std::string& definition) {
  Manager& definitions = manager_at(categoricalDefinition_manager);
  if (!definitions.interface(definition))
    throw absent("the project", "categorical definition", definition, definitions.interface_names());
  const auto before = object.content().properties.at(property_named(object, property).name());
  object.content().properties.erase(property);
  object.add_categorical_property(property, definition)->take_over(*before);
}

}  // namespace isolith::host
