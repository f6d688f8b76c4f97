// Commands on properties and their groups.
#include <fmt/format.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "commands/commands.h"
#include "objects/definitions.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

/// The properties that the fields name from `first` on, of the object of the first field.
std::vector<Grid_continuous_property*> listed_properties(const Call& call, std::size_t first) {
  std::vector<Grid_continuous_property*> properties;
  for (const auto& name : call.from(first))
    properties.push_back(&property_named(object_named(call.fields[0]), name));
  return properties;
}

void clear_where(const Call& call, std::span<Grid_continuous_property* const> properties,
                 const std::function<bool(int node)>& cleared) {
  for (auto* property : properties) {
    for (int node = 0; node < property->size(); ++node) {
      if (cleared(node)) property->set_not_informed(node);
    }
  }
  call.project.update(call.fields[0]);
}

void clear_by_region(const Call& call, bool inside) {
  const Grid_region& region = region_named(object_named(call.fields[0]), call.fields[1]);
  clear_where(call, listed_properties(call, 2),
              [&](int node) { return region.is_inside_region(node) == inside; });
}

Grid_property_group& group_named(const Call& call) {
  if (auto* group = object_named(call.fields[0]).get_group(call.fields[1])) return *group;
  throw InputError(fmt::format("{} has no group \"{}\".", call.fields[0], call.fields[1]));
}

Grid_property_group& add_named_group(Geostat_grid& object, const std::string& name, const std::string& type) {
  if (object.get_group(name))
    throw InputError(fmt::format("{} already has a group \"{}\".", object.name(), name));
  if (auto* group = object.add_group(name, type)) return *group;
  throw InputError(
      fmt::format("\"{}\" is not a type of group, as General, Simulation and Categorical are.", type));
}

std::vector<float> sorted_values(const Grid_continuous_property& property) {
  std::vector<float> values(property.data(), property.data() + property.size());
  std::erase_if(values, [](float value) { return std::isnan(value); });
  if (values.empty()) throw InputError(property.name() + " has no values.");
  std::ranges::sort(values);
  return values;
}

std::vector<double> indicator_thresholds(const Call& call, const Grid_continuous_property& property) {
  const std::string kind = call.fields.size() > 2 ? call.fields[2] : "";
  const std::size_t parts = kind == "Decile" ? 10 : kind == "Quintile" ? 5 : kind == "Quartile" ? 4 : 0;
  const auto values = sorted_values(property);
  std::vector<double> thresholds;
  for (std::size_t k = 1; k < parts; ++k) thresholds.push_back(values[values.size() * k / parts]);
  for (std::size_t k = 3; kind == "UserDefined" && k < call.fields.size(); ++k)
    thresholds.push_back(call.number(k));
  if (thresholds.empty())
    throw InputError(property.name() +
                     " is continuous; add Decile, Quintile, Quartile, or UserDefined and thresholds.");
  thresholds.erase(std::unique(thresholds.begin(), thresholds.end()), thresholds.end());
  return thresholds;
}

}  // namespace

void swap_property(const Call& call) {
  // Paging is left to the operating system, so only the names are checked.
  static_cast<void>(listed_properties(call, 1));
}

void set_harddata(const Call& call) {
  for (auto* property : listed_properties(call, 1)) {
    for (int node = 0; node < property->size(); ++node)
      property->set_harddata(property->is_informed(node), node);
  }
}

void clear_property_value_if(const Call& call) {
  Grid_continuous_property* const property = &property_named(object_named(call.fields[0]), call.fields[1]);
  const auto within = call.range(2);
  clear_where(call, {&property, 1}, [&](int node) { return within(property->get_value(node)); });
}

void clear_property_value_from_property(const Call& call) {
  const auto& mask = property_named(object_named(call.fields[0]), call.fields[1]);
  clear_where(call, listed_properties(call, 2), [&](int node) { return !mask.is_informed(node); });
}

void clear_property_inside_region(const Call& call) { clear_by_region(call, true); }
void clear_property_outside_region(const Call& call) { clear_by_region(call, false); }

void new_property_group(const Call& call) {
  auto& group = add_named_group(object_named(call.fields[0]), call.fields[1],
                                call.fields.size() > 2 ? call.fields[2] : "General");
  for (auto* property : listed_properties(call, 3)) group.add_property(property);
  call.project.update(call.fields[0]);
}

void add_properties_to_group(const Call& call) {
  for (auto* property : listed_properties(call, 2)) group_named(call).add_property(property);
  call.project.update(call.fields[0]);
}

void remove_group(const Call& call) {
  object_named(call.fields[0]).remove_group(group_named(call).name());
  call.project.update(call.fields[0]);
}

void indicator_coding(const Call& call) {
  Geostat_grid& object = object_named(call.fields[0]);
  const auto& source = property_named(object, call.fields[1]);
  const auto* coded = object.categorical_property(source.name());
  auto& group = add_named_group(object,
                                fmt::format("{} {} indicator", source.name(),
                                            coded || call.fields.size() < 3 ? "categorical" : call.fields[2]),
                                coded ? "CategoricalIndicator" : "ContinuousIndicator");
  const auto add = [&](const std::string& name, const std::function<bool(float)>& is_set) {
    Grid_continuous_property* made = object.add_property(name);
    if (!made) throw InputError(fmt::format("{} already has a property \"{}\".", object.name(), name));
    for (int node = 0; node < source.size(); ++node) {
      if (source.is_informed(node)) made->set_value(is_set(source.get_value(node)) ? 1 : 0, node);
    }
    group.add_property(made);
  };
  if (coded) {
    const auto& definition = *coded->get_category_definition();
    const auto values = sorted_values(source);
    std::set<float> codes(values.begin(), values.end());
    for (const auto& each : category_table(definition).categories)
      codes.insert(static_cast<float>(each.code));
    for (const float code : codes)
      add(source.name() + " indicator " + definition.get_category_name(static_cast<unsigned>(code)),
          [&](float value) { return value == code; });
  } else {
    for (const double limit : indicator_thresholds(call, source))
      add(fmt::format("{} less than {:g}", source.name(), limit), [&](float value) { return value < limit; });
  }
  call.project.update(object.name());
}

}  // namespace isolith::host
