#include "objects/project_objects.h"

#include "base/error.h"
#include "base/text.h"
#include "grid/point_set.h"
#include "grid/reduced_grid.h"
#include "grid/utilities.h"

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

Targets node_places(const Geostat_grid& object) {
  SgemsObject nodes = plain_nodes(object);
  if (!nodes.grid) return Targets(std::move(nodes.points));
  return nodes.mask.empty() ? Targets(*nodes.grid) : Targets(*nodes.grid, nodes.mask);
}

Geostat_grid& add_object(SgemsObject content) {
  if (content.name.empty() || content.name.find('/') != std::string::npos)
    throw InputError(fmt::format("\"{}\" cannot name an object; give a name, without a /.", content.name));
  if (get_grid_from_manager(content.name))
    throw InputError(
        fmt::format("there is already an object \"{}\"; delete it, or use another name.", content.name));
  const auto object = empty_object(content);
  for (auto& each : content.properties) {
    std::ranges::copy(each.values, added(object->add_property(each.name), "property", each.name).data());
    each.values = std::vector<float>();
  }
  for (const auto& each : content.regions)
    added(object->add_region(each.name), "region", each.name).data() = each.inside;
  for (const auto& each : content.groups) {
    auto* group = object->add_group(each.name, each.type);
    if (!group) group = &added(object->add_group(each.name, "General"), "group", each.name);
    for (const auto& member : each.members) group->add_property(object->property(member));
  }
  manager_at(gridModels_manager).store(content.name, object);
  return *object.raw_ptr();
}

std::string add_definition(std::string name, std::span<const std::string> categories) {
  Manager& definitions = manager_at(categoricalDefinition_manager);
  std::ranges::replace(name, '/', '_');
  while (definitions.interface(name)) name += "_0";
  const SmartPtr<CategoricalPropertyDefinitionName> definition = new CategoricalPropertyDefinitionName(name);
  for (const auto& category : categories) {
    if (definition->add_category(definition->number_of_category(), category) < 0)
      throw InputError(fmt::format("the category \"{}\" is given twice.", category));
  }
  definitions.store(name, definition);
  return name;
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
  const Grid_continuous_property before = property_named(object, property);
  auto groups = object.get_group_names();
  groups.remove_if([&](const std::string& name) {
    return !object.get_group(name)->remove_property(object.property(property));
  });
  object.remove_property(property);
  Grid_continuous_property* after = object.add_categorical_property(property, definition);
  *after = before;
  for (const auto& name : groups) object.get_group(name)->add_property(after);
}

}  // namespace isolith::host
