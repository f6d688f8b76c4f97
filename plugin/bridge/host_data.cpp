#include "bridge/host_data.h"

#include <map>
#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "bridge/host_api.h"
#include "bridge/property_values.h"
#include "data/merge_coincident.h"
#include "data/unlikely_data.h"

namespace isolith::plugin {
namespace {

/// Whole numbers are exact in single precision up to here.
constexpr double largest_code = 1 << 24;

template <class Triple>
Point point_from(const Triple& p) {
  return {p.x(), p.y(), p.z()};
}

Nodes nodes_in_region(const Selection& selection) {
  const Grid_region* region = selection.region.empty() ? nullptr : selection.object->region(selection.region);
  Nodes nodes{selection.object};
  for (int id = 0, count = selection.object->size(); id < count; ++id) {
    if (!region || region->is_inside_region(id)) nodes.ids.push_back(id);
  }
  if (nodes.ids.empty()) {
    throw ParameterError(
        selection.key, region ? fmt::format("the region {} of {} is empty.", selection.region, selection.name)
                              : fmt::format("{} has no nodes.", selection.name));
  }
  return nodes;
}

std::vector<Point> places_of(const Nodes& nodes) {
  std::vector<Point> places;
  places.reserve(nodes.ids.size());
  for (const int id : nodes.ids) places.push_back(point_from(nodes.object->location(id)));
  return places;
}

std::vector<double> values_of(const Nodes& nodes, const std::string& name) {
  const Grid_continuous_property* property = nodes.object->property(name);
  if (!property) throw InputError(fmt::format("there is no property \"{}\".", name));
  return property_values(*property, nodes.ids);
}

/// Each value's place among the different values, which are left in `different`.
std::vector<int> rank_values(const std::vector<double>& values, std::vector<double>& different) {
  std::map<double, int> ranks;
  for (const double value : values) {
    if (!std::isnan(value)) ranks.try_emplace(value);
  }
  for (auto& [value, rank] : ranks) {
    rank = static_cast<int>(different.size());
    different.push_back(value);
  }
  std::vector<int> out;
  out.reserve(values.size());
  for (const double value : values) out.push_back(std::isnan(value) ? no_category : ranks[value]);
  return out;
}

void keep_informed(Nodes& nodes, const std::string& property, const Selection& selection) {
  if (property.empty()) return;
  const auto values = values_of(nodes, property);
  std::vector<int> kept;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) kept.push_back(nodes.ids[i]);
  }
  if (kept.empty()) {
    throw ParameterError(selection.key,
                         fmt::format("{} of {} has no values{}.", property, selection.name,
                                     selection.region.empty() ? "" : " in " + selection.region));
  }
  nodes.ids = std::move(kept);
}

Legend set_categories(Samples& samples, const Nodes& nodes, const std::string& property,
                      const std::string& key) {
  if (property.empty()) return {};
  HostCategories read = read_host_categories(nodes, property, key);
  samples.categories = std::move(read.of_node);
  samples.category_names = read.legend.names;
  return read.legend;
}

std::vector<double> lengths_of(const Nodes& nodes, const std::string& property, const std::string& key) {
  auto lengths = values_of(nodes, property);
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    if (!(lengths[i] > 0))
      throw ParameterError(key,
                           fmt::format("{} is not a length above 0 at node {}.", property, nodes.ids[i]));
  }
  return lengths;
}

void add_holes(Samples& samples, const Nodes& nodes, const std::string& property) {
  std::vector<double> numbers;
  samples.holes = rank_values(values_of(nodes, property), numbers);
  const Grid_categorical_property* named = nodes.object->categorical_property(property);
  for (const double number : numbers) {
    const bool coded = named && number >= 0 && number <= largest_code;
    samples.hole_names.push_back(
        coded ? named->get_category_definition()->get_category_name(static_cast<unsigned>(number))
              : fmt::format("{}", number));
  }
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.holes[i] != no_category) continue;
    samples.holes[i] = static_cast<int>(samples.hole_names.size());
    samples.hole_names.push_back(fmt::format("(node {})", nodes.ids[i]));
  }
}

}  // namespace

Legend Legend::of_names(std::vector<std::string> names) {
  Legend legend{std::move(names), {}, "Default"};
  for (const auto& name : legend.names) {
    const double code = std::clamp(to_number(name).value_or(0), -largest_code, largest_code);
    legend.codes.push_back(static_cast<int>(code));
    if (std::to_string(legend.codes.back()) != name) legend.definition.clear();
  }
  if (legend.definition.empty()) std::iota(legend.codes.begin(), legend.codes.end(), 0);
  return legend;
}

HostTargets read_host_targets(const Selection& selection) {
  Nodes nodes = nodes_in_region(selection);
  const auto* blocks = dynamic_cast<const Cartesian_grid*>(selection.object);
  if (!blocks) {
    Targets points(places_of(nodes));
    return {std::move(nodes), std::move(points)};
  }
  const auto count = [](int n) { return static_cast<std::size_t>(n); };
  const Grid grid{{count(blocks->nx()), count(blocks->ny()), count(blocks->nz())},
                  point_from(blocks->origin()),
                  point_from(blocks->cell_dimensions()),
                  rotation_of(*blocks)};
  if (nodes.ids.size() == grid.size()) return {std::move(nodes), grid};
  const auto* masked = dynamic_cast<const Reduced_grid*>(blocks);
  std::vector<bool> mask(grid.size());
  for (const int id : nodes.ids) mask[masked ? masked->reduced2full(id) : id] = true;
  return {std::move(nodes), Targets(grid, mask)};
}

FieldTable read_host_fields(const Nodes& nodes, std::span<const std::string> properties) {
  FieldTable table(nodes.ids.size(), properties.size());
  for (std::size_t k = 0; k < properties.size(); ++k) {
    const auto values = values_of(nodes, properties[k]);
    for (std::size_t i = 0; i < values.size(); ++i) table(i, k) = values[i];
  }
  return table;
}

HostCategories read_host_categories(const Nodes& nodes, const std::string& property, const std::string& key) {
  std::vector<double> codes;
  HostCategories read{rank_values(values_of(nodes, property), codes), {.definition = "Default"}};
  const Grid_categorical_property* categorical = nodes.object->categorical_property(property);
  if (categorical) read.legend.definition = categorical->get_category_definition()->name();
  for (const double number : codes) {
    if (number != std::floor(number) || std::abs(number) > largest_code) {
      throw ParameterError(key, fmt::format("{} holds {:.7g}, so it is not categories; choose a categorical "
                                            "property, or one of whole numbers.",
                                            property, number));
    }
    const int code = static_cast<int>(number);
    const bool named = categorical && read.legend.definition != "Default" && code >= 0;
    read.legend.codes.push_back(code);
    read.legend.names.push_back(named ? categorical->get_category_definition()->get_category_name(code)
                                      : std::to_string(code));
  }
  return read;
}

HostSamples read_host_samples(const Selection& selection, const SampleProperties& properties,
                              Progress& progress) {
  Nodes nodes = nodes_in_region(selection);
  keep_informed(nodes, properties.category, selection);
  keep_informed(nodes, properties.value, selection);
  Samples samples{.points = places_of(nodes),
                  .source = selection.name,
                  .units = DepositUnits::of_value(properties.value)};
  // Messages count from 1.
  for (const int id : nodes.ids) samples.lines.push_back(id + 1);
  set_categories(samples, nodes, properties.category, selection.key);
  if (!properties.value.empty()) samples.values = values_of(nodes, properties.value);
  if (!properties.length.empty()) samples.lengths = lengths_of(nodes, properties.length, selection.key);
  for (const auto& name : properties.further) samples.columns[name] = values_of(nodes, name);
  warn_of_unlikely_samples(samples, properties.value, progress);
  samples = merge_coincident(std::move(samples), progress);

  // Categories and holes are numbered among the nodes that merging leaves.
  nodes.ids.clear();
  for (const std::size_t line : samples.lines) nodes.ids.push_back(static_cast<int>(line) - 1);
  if (!properties.hole.empty()) add_holes(samples, nodes, properties.hole);
  Legend legend = set_categories(samples, nodes, properties.category, selection.key);
  return {std::move(nodes), std::move(samples), std::move(legend)};
}

}  // namespace isolith::plugin
