// Commands that make and delete objects and definitions.
#include <functional>

#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "objects/definitions.h"
#include "objects/project_objects.h"
#include "objects/solid_objects.h"
#include "workflows/inputs/target_input.h"

namespace isolith::host {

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
  add_object({.name = call.fields[0], .grid = sgems_grid(grid)});
  call.project.new_object(call.fields[0]);
}

void new_grid_over(const Call& call) {
  TargetInput wanted;
  for (std::size_t field = 2; field < call.fields.size(); ++field) wanted.block.push_back(call.number(field));
  const Targets nodes = node_places(object_named(call.fields[1]));
  const Box box = nodes.bounds();
  Progress unheard;
  const auto grid = read_targets(wanted, std::vector<Point>{box.low, box.high}, {}, unheard).grid();
  add_object({.name = call.fields[0], .grid = grid});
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
    if (manager_at(gridModels_manager).delete_interface(name) ||
        manager_at(solids_manager).delete_interface(name))
      call.project.deleted_object(name);
  }
}

void delete_object_properties(const Call& call) {
  Geostat_grid& object = object_named(call.fields[0]);
  for (const auto& name : call.from(1)) object.remove_property(name);
  call.project.update(object.name());
}

namespace {

void require_new_definition(const std::string& name) {
  if (manager_at(categoricalDefinition_manager).interface(name))
    throw InputError(fmt::format("there is already a definition \"{}\"; use another name.", name));
}

}  // namespace

void new_categorical_definition(const Call& call) {
  require_new_definition(call.fields[0]);
  add_definition(call.fields[0], call.from(1));
}

void new_categorical_code_definition(const Call& call) {
  require_new_definition(call.fields[0]);
  const std::size_t count = call.fields.size() / 2 - 1;
  if (call.fields.size() % 2 != 0 || call.number(1) != static_cast<double>(count))
    throw InputError(fmt::format("give {0} categories and then their {0} codes.", call.fields[1]));
  CategoryTable table{call.fields[0]};
  for (std::size_t k = 0; k < count; ++k) {
    const double code = call.number(2 + count + k);
    if (code < 0 || code > 1 << 24 || code != std::floor(code))
      throw InputError(fmt::format("codes are whole numbers from 0, not {}.", code));
    table.categories.push_back({static_cast<int>(code), call.fields[2 + k]});
  }
  add_definition(table);
}

void assign_categorical_definition(const Call& call) {
  Geostat_grid& object = object_named(call.fields[1]);
  for (const auto& name : call.from(2)) require_codes(property_named(object, name));
  for (const auto& name : call.from(2)) make_categorical(object, name, call.fields[0]);
  call.project.update(object.name());
}

}  // namespace isolith::host
