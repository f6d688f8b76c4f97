// Commands that make and delete objects, regions and definitions.
#include <functional>

#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

/// Adds the region of the second field to the object of the first.
void add_region_where(const Call& call, const std::function<bool(int node)>& inside) {
  Geostat_grid& object = object_named(call.fields[0]);
  Grid_region* region = object.add_region(call.fields[1]);
  if (!region)
    throw InputError(
        fmt::format("{} already has a region \"{}\"; use another name.", object.name(), call.fields[1]));
  for (int node = 0; node < object.size(); ++node) region->set_region_value(inside(node), node);
  if (region->active_size() == 0)
    call.progress.warn(fmt::format("The region {} of {} is empty.", region->name(), object.name()));
  call.project.update(object.name());
}

}  // namespace

void new_cartesian_grid(const Call& call) {
  const std::size_t count = call.fields.size();
  if (count != 4 && count != 7 && count < 10)
    throw InputError(fmt::format(
        "give the cell's size and the origin as three numbers each; there are {} fields.", count));
  // AR2GeMS logs the rotation with the locale's decimal mark.
  Call numbers = call;
  if (count == 11) std::ranges::replace(numbers.fields[10], ',', '.');
  std::vector<double> grid;
  for (const std::size_t field : {1, 2, 3, 7, 8, 9, 4, 5, 6, 10})
    grid.push_back(numbers.number(field, field < 7 ? 1 : 0));
  add_object({.name = call.fields[0], .grid = Grid::parse(numbers_text(grid))});
  call.project.new_object(call.fields[0]);
}

void create_mgrid_from_cgrid(const Call& call) {
  Geostat_grid& source = object_named(call.fields[0]);
  SgemsObject masked = plain_nodes(source);
  if (!masked.grid || !masked.mask.empty())
    throw InputError(fmt::format("{} is not a full Cartesian grid.", source.name()));
  masked.name = call.fields[1];
  masked.mask.resize(source.size());
  for (const auto& name : call.from(2)) {
    const Grid_region& region = region_named(source, name);
    for (int node = 0; node < source.size(); ++node) {
      if (region.is_inside_region(node)) masked.mask[node] = true;
    }
  }
  if (masked.size() == 0) throw InputError("the regions are empty, so the grid would have no cells.");
  add_object(std::move(masked));
  call.project.new_object(call.fields[1]);
}

void delete_objects(const Call& call) {
  for (const auto& name : call.fields) {
    if (manager_at(gridModels_manager).delete_interface(name)) call.project.deleted_object(name);
  }
}

void delete_object_properties(const Call& call) {
  Geostat_grid& object = object_named(call.fields[0]);
  for (const auto& name : call.from(1)) object.remove_property(name);
  call.project.update(object.name());
}

void delete_object_regions(const Call& call) {
  Geostat_grid& object = object_named(call.fields[0]);
  for (const auto& name : call.from(1)) object.remove_region(name);
  call.project.update(object.name());
}

void set_region_from_property_if(const Call& call) {
  const auto& property = property_named(object_named(call.fields[0]), call.fields[2]);
  // In the values' own precision, so that a limit of 0.1 takes in a value of 0.1.
  const auto limit = [&](std::size_t field) {
    constexpr double largest = std::numeric_limits<float>::max();
    return static_cast<float>(std::clamp(call.number(field), -largest, largest));
  };
  const float least = limit(3), most = limit(4);
  if (least > most) throw InputError(fmt::format("the minimum, {}, is above the maximum, {}.", least, most));
  add_region_where(
      call, [&](int node) { return property.get_value(node) >= least && property.get_value(node) <= most; });
}

void set_region_from_categorical_property_if(const Call& call) {
  const auto* property = dynamic_cast<const Grid_categorical_property*>(
      &property_named(object_named(call.fields[0]), call.fields[2]));
  if (!property)
    throw InputError(fmt::format("{} is not categorical; use SetRegionFromPropertyIf.", call.fields[2]));
  std::vector<float> codes;
  for (const auto& name : call.from(3)) {
    codes.push_back(static_cast<float>(property->get_category_definition()->category_id(name)));
    if (codes.back() < 0) throw InputError(fmt::format("{} has no category \"{}\".", property->name(), name));
  }
  add_region_where(call, [&](int node) { return std::ranges::count(codes, property->get_value(node)) > 0; });
}

void new_categorical_definition(const Call& call) {
  if (manager_at(categoricalDefinition_manager).interface(call.fields[0]))
    throw InputError(fmt::format("there is already a definition \"{}\"; use another name.", call.fields[0]));
  static_cast<void>(add_definition(call.fields[0], call.from(1)));
}

void assign_categorical_definition(const Call& call) {
  Geostat_grid& object = object_named(call.fields[1]);
  for (const auto& name : call.from(2)) require_codes(property_named(object, name));
  for (const auto& name : call.from(2)) make_categorical(object, name, call.fields[0]);
  call.project.update(object.name());
}

}  // namespace isolith::host
