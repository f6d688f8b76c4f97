#include "adapters/host_assays.h"

#include <algorithm>

#include "base/error.h"
#include "base/findings.h"
#include "data/unlikely_data.h"
#include "workflows/resources/blocks/given_blocks.h"
#include "workflows/resources/grade_input.h"

namespace isolith::plugin {

Fields HostAssays::fields() {
  constexpr auto optional = Selection::Need::optional;
  Fields list{
      selection.object_field("samples", "The composites"),
      selection.further_properties("values", properties.further, "Their grades"),
      selection.further_property("category", properties.category, "Each sample's domain", optional),
      selection.further_property("hole", properties.hole,
                                 "Each sample's hole. Without it, samples that line up are taken as one",
                                 optional),
      selection.further_property("length", properties.length,
                                 "Each sample's length of core. Without it, all weigh the same", optional)};
  list[1].answers_for = {"value"};
  return list + fields_of({grade_units_parameter(grade_unit_)});
}

Field HostAssays::density_field() {
  return selection.further_property("densities", density_, "The densities that were measured on the samples",
                                    Selection::Need::optional);
}

Assays HostAssays::read(const DepositUnits& units, Progress& progress) const {
  // A sample without a domain is kept, and takes the one that it lies in.
  auto [nodes, samples, legend] = read_host_samples(
      selection, {.hole = properties.hole, .length = properties.length, .further = properties.further},
      progress);
  samples.units = units;
  if (!properties.category.empty()) {
    HostCategories domains = read_host_categories(nodes, properties.category, "category");
    if (domains.legend.names.empty())
      throw ParameterError("category", properties.category + " has no values.");
    samples.categories = std::move(domains.of_node);
    samples.category_names = std::move(domains.legend.names);
  }
  Assays assays{std::move(samples)};
  for (const std::string& name : properties.further) {
    if (having(assays.samples, name).size() == 0) throw ParameterError("values", name + " has no values.");
    warn_of_negative_grades(assays.samples.columns.at(name), name, selection.name, progress);
    assays.elements.push_back({name, DepositUnits::of_value(name)});
  }
  state_units(assays.elements, grade_unit_, units, progress);
  if (density_.empty()) return assays;
  // It may be estimated as a value too.
  assays.density = assays.samples.columns.contains(density_) ? density_ + " (density)" : density_;
  std::vector<double>& densities = assays.samples.columns[assays.density];
  const FieldTable measured = read_host_fields(nodes, {&density_, 1});
  densities.assign(measured.values().begin(), measured.values().end());
  Findings unlikely;
  for (const Suspect& each : unlikely_densities(densities)) {
    unlikely.add("node {} ({})", nodes.ids[each.index], each.reason);
    densities[each.index] = no_data;
  }
  unlikely.warn(progress, selection.name, "unlikely densities", "They are left out of the tonnage.");
  if (having(assays.samples, assays.density).size() == 0)
    throw ParameterError("densities", density_ + " has no density.");
  return assays;
}

Nodes HostAssays::nodes_of(const Samples& samples) const {
  Nodes nodes{selection.object, std::vector<int>(samples.size())};
  std::ranges::transform(samples.lines, nodes.ids.begin(),
                         [](std::size_t line) { return static_cast<int>(line) - 1; });
  return nodes;
}

}  // namespace isolith::plugin
