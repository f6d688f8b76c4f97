#include "objects/definitions.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.h"
#include "objects/project_objects.h"
#include "utils/manager_repository.h"

namespace isolith::host {
namespace {

struct StoredDistribution : Named_interface {
  NamedDistribution value;
};

}  // namespace

CategoryTable category_table(const CategoricalPropertyDefinition& definition) {
  CategoryTable table{definition.name()};
  const auto* named = dynamic_cast<const CategoricalPropertyDefinitionName*>(&definition);
  for (const int code : named ? named->category_codes() : std::vector<int>()) {
    table.categories.push_back({code, named->get_category_name(code)});
    if (named->colours().contains(code)) table.categories.back().colour = named->colours().at(code);
  }
  return table;
}

std::vector<CategoryTable> project_definitions() {
  Manager& definitions = manager_at(categoricalDefinition_manager);
  std::vector<CategoryTable> tables;
  for (const auto& name : definitions.interface_names()) {
    if (const auto* named =
            dynamic_cast<CategoricalPropertyDefinitionName*>(definitions.interface(name).raw_ptr()))
      tables.push_back(category_table(*named));
  }
  return tables;
}

std::string add_definition(const CategoryTable& table) {
  Manager& definitions = manager_at(categoricalDefinition_manager);
  std::string name = table.name;
  std::ranges::replace(name, '/', '_');
  const auto same = [](const auto& a, const auto& b) { return a.code == b.code && a.name == b.name; };
  for (; definitions.interface(name); name += "_0") {
    const auto& held = dynamic_cast<CategoricalPropertyDefinition&>(*definitions.interface(name).raw_ptr());
    if (std::ranges::is_permutation(category_table(held).categories, table.categories, same)) return name;
  }
  const SmartPtr<CategoricalPropertyDefinitionName> definition = new CategoricalPropertyDefinitionName(name);
  for (const auto& [code, category, colour] : table.categories) {
    if (definition->add_category(code, category) < 0)
      throw InputError(fmt::format("the category \"{}\" is given twice, or its code is.", category));
    if (colour) definition->colours()[code] = *colour;
  }
  definitions.store(name, definition);
  return name;
}

std::string add_definition(std::string name, std::span<const std::string> categories) {
  CategoryTable table{std::move(name)};
  for (const auto& category : categories)
    table.categories.push_back({static_cast<int>(table.categories.size()), category});
  return add_definition(table);
}

const NamedDistribution& distribution_named(const std::string& name) {
  const auto stored = manager_at(continuous_distributions_manager).interface(name);
  if (const auto* found = dynamic_cast<StoredDistribution*>(stored.raw_ptr())) return found->value;
  throw InputError(fmt::format("the project has no distribution \"{}\".", name));
}

std::vector<NamedDistribution> project_distributions() {
  std::vector<NamedDistribution> all;
  for (const auto& name : manager_at(continuous_distributions_manager).interface_names())
    all.push_back(distribution_named(name));
  return all;
}

void add_distributions(std::span<const NamedDistribution> distributions) {
  Manager& manager = manager_at(continuous_distributions_manager);
  for (const auto& each : distributions) {
    each.check();
    if (each.name.empty() || each.name.find('/') != std::string::npos || manager.interface(each.name) ||
        std::ranges::count(distributions, each.name, &NamedDistribution::name) > 1)
      throw InputError(
          fmt::format("a distribution cannot be named \"{}\"; give a free name, without a /.", each.name));
  }
  for (const auto& each : distributions) {
    const SmartPtr<StoredDistribution> stored = new StoredDistribution;
    stored->value = each;
    manager.store(each.name, stored);
  }
}

}  // namespace isolith::host
