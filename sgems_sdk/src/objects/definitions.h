#pragma once

#include <span>

#include "formats/sgems/sgems_object.h"
#include "grid/grid_categorical_property.h"
#include "statistics/named_distribution.h"

// The project's categorical definitions and distributions, as plain values. All throw InputError.
namespace isolith::host {

/// Empty for the default definition.
[[nodiscard]] CategoryTable category_table(const CategoricalPropertyDefinition& definition);
[[nodiscard]] std::vector<CategoryTable> project_definitions();

/// Gives the name under which the project holds the table: its own, with _0 appended while another has that.
std::string add_definition(const CategoryTable& table);
/// The same for categories that are coded from 0.
std::string add_definition(std::string name, std::span<const std::string> categories);

[[nodiscard]] const NamedDistribution& distribution_named(const std::string& name);
[[nodiscard]] std::vector<NamedDistribution> project_distributions();
/// Adds all or none.
void add_distributions(std::span<const NamedDistribution> distributions);

}  // namespace isolith::host
