#include "adapters/host_blocks.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"

namespace isolith::plugin {

Field HostBlocks::domain_field() {
  Field field = selection.further_property(
      "domains", columns.category, "Its domains. A block that has none is air", Selection::Need::optional);
  field.answers_for = {"block_category"};
  return field;
}

Fields HostBlocks::class_fields() {
  Field field = selection.further_property("classes", columns.classes, "Its resource classes",
                                           Selection::Need::optional);
  field.answers_for = {"class_column"};
  return Fields{field} + fields_of({find_parameter(class_column_parameters(columns), "class-codes")});
}

Fields HostBlocks::weight_fields() {
  constexpr auto optional = Selection::Need::optional;
  return {selection.further_property("tonnes", columns.tonnes, "The mass of each block", optional),
          selection.further_property("densities", columns.density, "Or its density", optional),
          selection.further_property("share", columns.share,
                                     "The fraction or percentage of each block that counts", optional)};
}

GivenBlocks HostBlocks::read(std::vector<std::string> further, Progress& progress) {
  HostTargets found = read_host_targets(selection);
  nodes = std::move(found.nodes);
  BlockModel rows{std::move(found.targets)};
  for (const auto& [name, key] :
       {std::pair(columns.category, "domains"), std::pair(columns.classes, "classes")}) {
    if (name.empty()) continue;
    HostCategories read = read_host_categories(nodes, name, key);
    rows.columns.push_back(
        {.name = name, .codes = std::move(read.of_node), .labels = std::move(read.legend.names)});
  }
  further.insert(further.end(), columns.values.begin(), columns.values.end());
  further.insert(further.end(), {columns.tonnes, columns.density, columns.share});
  std::erase(further, "");
  for (const std::string& name : further) {
    const FieldTable stored = read_host_fields(nodes, {&name, 1});
    // A grade that the host shows as the cut-off is at the cut-off, although it is of single precision.
    std::vector<double> values(stored.rows());
    std::ranges::transform(stored.values(), values.begin(), [](double each) {
      return to_number(fmt::format("{}", static_cast<float>(each))).value_or(no_data);
    });
    rows.columns.push_back({name, std::move(values)});
  }
  columns.grid = rows.places.grid();
  return {std::move(rows), selection.name, columns, progress};
}

Legend class_legend() { return {resource_class_names(), {1, 2, 3, 4}}; }

}  // namespace isolith::plugin
