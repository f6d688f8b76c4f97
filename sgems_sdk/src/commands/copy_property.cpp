#include <map>

#include "base/error.h"
#include "commands/commands.h"
#include "geometry/targets.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

/// For each cell of a grid, the nearest of the informed points in it.
void match_points_to_cells(const Targets& points, const Grid_continuous_property& values,
                           const Targets& cells, std::vector<int>& sources) {
  for (int node = 0; node < values.size(); ++node) {
    const auto cell = values.is_informed(node) ? cells.target_holding(points[node]) : std::nullopt;
    if (!cell) continue;
    const auto gap = [&](int point) { return squared_norm(points[point] - cells[*cell]); };
    if (sources[*cell] < 0 || gap(node) < gap(sources[*cell])) sources[*cell] = node;
  }
}

void match_equal_points(const Targets& from, const Targets& to, std::vector<int>& sources) {
  const auto key = [](const Point& p) { return std::array{p.x, p.y, p.z}; };
  std::map<std::array<double, 3>, int> nodes;
  for (std::size_t node = 0; node < from.size(); ++node)
    nodes.emplace(key(from[node]), static_cast<int>(node));
  for (std::size_t node = 0; node < to.size(); ++node) {
    if (node < from.size() && from[node] == to[node]) {
      sources[node] = static_cast<int>(node);
    } else if (const auto found = nodes.find(key(to[node])); found != nodes.end()) {
      sources[node] = found->second;
    }
  }
}

/// For each node of `to`, the node of `from` whose value it takes, or -1.
std::vector<int> source_nodes(const Targets& from, const Grid_continuous_property& values,
                              const Targets& to) {
  std::vector<int> sources(to.size(), -1);
  if (from.grid()) {
    for (std::size_t node = 0; node < to.size(); ++node) {
      if (const auto cell = from.target_holding(to[node])) sources[node] = static_cast<int>(*cell);
    }
  } else if (to.grid()) {
    match_points_to_cells(from, values, to, sources);
  } else {
    match_equal_points(from, to, sources);
  }
  return sources;
}

const CategoricalPropertyDefinition* definition_of(const Grid_continuous_property& property) {
  const auto* categorical = dynamic_cast<const Grid_categorical_property*>(&property);
  return categorical ? categorical->get_category_definition() : nullptr;
}

}  // namespace

void copy_property(const Call& call) {
  Geostat_grid& from = object_named(call.fields[0]);
  const Grid_continuous_property& values = property_named(from, call.fields[1]);
  Geostat_grid& to = object_named(call.fields[2]);
  const std::string& name = call.fields[3];
  const bool overwrite = call.number(4) != 0, hard = call.number(5) != 0;
  const auto sources = source_nodes(node_places(from), values, node_places(to));

  const auto* definition = definition_of(values);
  Grid_continuous_property* copy = to.property(name);
  if (!copy)
    copy = definition ? to.add_categorical_property(name, definition->name()) : to.add_property(name);
  if (!copy || definition_of(*copy) != definition)
    throw InputError(fmt::format("{} of {} has other categories than {}; use another name.", name, to.name(),
                                 values.name()));
  bool any = false;
  for (int node = 0; node < to.size(); ++node) {
    if (values.is_informed(sources[node])) {
      copy->set_value(values.get_value(sources[node]), node);
      if (hard) copy->set_harddata(true, node);
      any = true;
    } else if (overwrite) {
      copy->set_not_informed(node);
    }
  }
  if (!any) call.progress.warn(fmt::format("No value of {} lies at a node of {}.", values.name(), to.name()));
  call.project.update(to.name());
}

}  // namespace isolith::host
