#include "bridge/results.h"

#include <algorithm>

#include "base/error.h"
#include "bridge/host_api.h"
#include "bridge/property_values.h"

namespace isolith::plugin {
namespace {

/// A value for every node of the object, from one for each row.
template <class ValueOfRow>
std::vector<float> spread_over(const Nodes& nodes, std::size_t rows, ValueOfRow value) {
  if (rows != nodes.ids.size())
    throw std::logic_error(fmt::format("{} values for {} nodes.", rows, nodes.ids.size()));
  std::vector<float> values(nodes.object->size(), std::numeric_limits<float>::quiet_NaN());
  for (std::size_t row = 0; row < rows; ++row) values[nodes.ids[row]] = static_cast<float>(value(row));
  return values;
}

template <class Indices>
std::vector<float> spread_codes(const Nodes& nodes, const Indices& categories, const Legend& legend) {
  return spread_over(nodes, categories.size(), [&](std::size_t row) {
    return categories[row] < 0 ? no_data : legend.codes.at(categories[row]);
  });
}

std::vector<float> spread_column(const Nodes& nodes, const Column& column, const Legend& legend) {
  if (column.named() && !legend.codes.empty()) return spread_codes(nodes, column.codes, legend);
  const auto numbers = column.named() ? ColumnValues(column.as_numbers()) : column.numbers;
  return spread_over(nodes, numbers.size(), [&](std::size_t row) { return numbers[row]; });
}

/// The host's definition for a legend, made if need be. Null for numbers, and for negative codes,
/// which only a continuous property can hold.
CategoricalPropertyDefinition* definition_for(const Legend& legend, const std::string& property) {
  if (legend.codes.empty() || std::ranges::min(legend.codes) < 0) return nullptr;
  const auto path = [](const std::string& name) { return categoricalDefinition_manager + "/" + name; };
  if (!legend.definition.empty())
    return dynamic_cast<CategoricalPropertyDefinition*>(
        Root::instance()->interface(path(legend.definition)).raw_ptr());
  std::string name = property;
  std::ranges::replace(name, '/', '_');
  while (Root::instance()->interface(path(name))) name += "_0";
  const auto made = Root::instance()->new_interface("categoricaldefinition://" + name, path(name));
  auto* definition = dynamic_cast<CategoricalPropertyDefinitionName*>(made.raw_ptr());
  if (!definition) throw std::runtime_error(fmt::format("the host cannot make the definition \"{}\".", name));
  for (std::size_t k = 0; k < legend.codes.size(); ++k)
    add_category(*definition, legend.codes[k], legend.names[k]);
  // ar2gems would save a definition of one category, and then refuse to load it.
  if (legend.codes.size() == 1 && !is_own_host())
    add_category(*definition, legend.codes[0] == 0 ? 1 : 0, "not " + legend.names[0]);
  return definition;
}

void fill_property(Grid_continuous_property& property, const std::vector<float>& values) {
  std::ranges::copy(values, property.data());
  for (int id = 0; id < property.size(); ++id) {
    if (std::isnan(values[id])) property.set_not_informed(id);
  }
}

}  // namespace

void Results::add(const Nodes& nodes, const BlockModel& blocks, const std::vector<Property>& wanted) {
  for (const Property& property : wanted) {
    Batch batch{.kind = Batch::Kind::single,
                .object = nodes.object,
                .name = property.name,
                .legend = property.legend,
                .group_type = property.group_type};
    for (const Column& column : blocks.columns) {
      if ((column.family.empty() ? column.name : column.family) != property.column) continue;
      batch.values.push_back(spread_column(nodes, column, property.legend));
      if (column.family.empty()) continue;
      batch.kind = Batch::Kind::fields;
      batch.suffixes.push_back(listable_name(column.name.substr(column.family.size())));
    }
    if (!batch.values.empty()) batches_.push_back(std::move(batch));
  }
}

void Results::add_values(const Nodes& nodes, const std::string& name, std::span<const double> values) {
  add(nodes, {.columns = {{name, values}}}, {{name, name}});
}

void Results::add_categories(const Nodes& nodes, const std::string& name, std::span<const int> categories,
                             const Legend& legend) {
  add(nodes, {.columns = {{.name = name, .codes = categories}}}, {{name, name, legend}});
}

void Results::add_fields(const Nodes& nodes, const std::string& prefix, const FieldTable& table,
                         std::span<const std::string> names, const std::string& group_type) {
  BlockModel fields;
  fields.add_family(prefix, table, names);
  add(nodes, fields, {{prefix, prefix, {}, group_type}});
}

void Results::add_columns(const Nodes& nodes, const std::string& name, std::span<const Column> columns) {
  Batch batch{.kind = Batch::Kind::columns, .object = nodes.object, .name = name};
  for (const Column& column : columns) {
    batch.suffixes.push_back(column.name);
    batch.values.push_back(spread_column(nodes, column, {}));
  }
  batches_.push_back(std::move(batch));
}

Results::Batch& Results::realizations(const Nodes& nodes, const std::string& prefix, const Legend& legend) {
  for (auto& batch : batches_) {
    if (batch.kind == Batch::Kind::realizations && batch.object == nodes.object && batch.name == prefix)
      return batch;
  }
  return batches_.emplace_back(Batch{Batch::Kind::realizations, nodes.object, prefix, legend});
}

void Results::add_realization(const Nodes& nodes, const std::string& prefix, std::span<const float> values) {
  realizations(nodes, prefix, {}).values.push_back(spread_over(nodes, values.size(), [&](std::size_t row) {
    return values[row];
  }));
}

void Results::add_realization(const Nodes& nodes, const std::string& prefix,
                              std::span<const std::int16_t> categories, const Legend& legend) {
  realizations(nodes, prefix, legend).values.push_back(spread_codes(nodes, categories, legend));
}

std::function<Grid_continuous_property*(std::size_t)> Results::property_maker(const Batch& batch,
                                                                              std::string& name) {
  Geostat_grid* object = batch.object;
  CategoricalPropertyDefinition* definition = definition_for(batch.legend, name);
  if (batch.kind == Batch::Kind::realizations) {
    MultiRealization_property* series = object->add_multi_realization_property(name);
    name = series->name();
    if (definition) series->set_category_definition(definition);
    return [=](std::size_t) {
      return definition ? series->new_categorical_realization() : series->new_realization();
    };
  }
  if (batch.kind == Batch::Kind::single) {
    while (object->property(name)) name += "_0";
    return [=](std::size_t) {
      return definition ? object->add_categorical_property(name, definition->name())
                        : object->add_property(name);
    };
  }
  const auto taken = [&](const std::string& suffix) { return object->property(name + suffix) != nullptr; };
  while (std::ranges::any_of(batch.suffixes, taken)) name += "_0";
  if (batch.kind == Batch::Kind::columns)
    return [=, &batch](std::size_t k) { return object->add_property(name + batch.suffixes[k]); };
  object->add_group(name, batch.group_type);
  return [=, &batch](std::size_t k) {
    Grid_continuous_property* property = object->add_property(name + batch.suffixes[k]);
    if (auto* group = object->get_group(name); group && property) group->add_property(property);
    return property;
  };
}

void Results::commit(const std::string& xml, Progress& progress) {
  std::vector<std::pair<Geostat_grid*, std::string>> added;
  try {
    for (auto& batch : batches_) {
      std::string name = batch.name;
      const auto make = property_maker(batch, name);
      if (name != batch.name)
        progress.note(fmt::format("The name {} is taken, so the result is {}.", batch.name, name));
      for (std::size_t k = 0; k < batch.values.size(); ++k) {
        Grid_continuous_property* property = make(k);
        if (!property)
          throw std::runtime_error(fmt::format("the host cannot add the property \"{}\".", name));
        added.emplace_back(batch.object, property->name());
        fill_property(*property, batch.values[k]);
        keep_parameters(*property, xml);
        batch.values[k] = std::vector<float>();
      }
    }
  } catch (...) {
    for (const auto& [object, name] : added) object->remove_property(name);
    throw;
  }
  for (const auto& [object, name] : added) spend_first_read(*object->property(name));
}

std::string listable_name(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return std::string_view(";:/\\\"<>&\n").find(c) != std::string_view::npos; }, '_');
  return name;
}

}  // namespace isolith::plugin
