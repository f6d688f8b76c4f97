// Commands on regions.
#include <fmt/format.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "objects/definitions.h"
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

/// Adds the region of the nodes that are in at least so many of those listed.
void add_merged_region(const Call& call, std::ptrdiff_t minimum) {
  std::vector<const Grid_region*> regions;
  for (const auto& name : call.from(2)) regions.push_back(&region_named(object_named(call.fields[0]), name));
  add_region_where(call, [&](int node) {
    return std::ranges::count_if(regions, [&](const auto* each) { return each->is_inside_region(node); }) >=
           minimum;
  });
}

}  // namespace

void delete_object_regions(const Call& call) {
  Geostat_grid& object = object_named(call.fields[0]);
  for (const auto& name : call.from(1)) object.remove_region(name);
  call.project.update(object.name());
}

void set_region_from_property_if(const Call& call) {
  const auto& property = property_named(object_named(call.fields[0]), call.fields[2]);
  const auto within = call.range(3);
  add_region_where(call, [&](int node) { return within(property.get_value(node)); });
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

void merge_regions_union(const Call& call) { add_merged_region(call, 1); }

void merge_regions_intersection(const Call& call) { add_merged_region(call, std::ssize(call.fields) - 2); }

void set_region_from_complement(const Call& call) {
  Grid_region& region = region_named(object_named(call.fields[0]), call.fields[1]);
  if (call.fields.size() == 2) {
    region.data().flip();
    return call.project.update(call.fields[0]);
  }
  Call named = call;
  named.fields[1] = call.fields[2];
  add_region_where(named, [&](int node) { return !region.is_inside_region(node); });
}

void set_active_region(const Call& call) {
  Geostat_grid& object = object_named(call.fields[0]);
  if (call.fields.size() < 2 || (lower_case(call.fields[1]) == "none" && !object.region(call.fields[1])))
    return object.unselect_region();
  object.select_region(region_named(object, call.fields[1]).name());
}

}  // namespace isolith::host
