// The module sgems, as SGeMS and ar2gems have it.
#include <fmt/format.h>
#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <set>

#include "base/error.h"
#include "base/field_table.h"
#include "host/host.h"
#include "interpreter.h"
#include "objects/definitions.h"
#include "objects/project_objects.h"
#include "utils/manager_repository.h"

namespace py = pybind11;

namespace isolith::python {
namespace {

using namespace host;
using Name = const std::string&;
using Numbers = std::vector<double>;

int execute(std::string command) {
  flush_output();
  std::ranges::replace(command, '\n', ' ');
  const Interrupts interrupts(Interrupts::To::host);
  try {
    Host::current().execute(command);
    return 1;
  } catch (const InputError& error) {
    failed_commands.emplace_back(error.what());
    Host::progress().warn(error.what());
    return 0;
  } catch (const Cancelled&) {
    PyErr_SetNone(PyExc_KeyboardInterrupt);
    throw py::error_already_set();
  }
}

/// Scripts for SGeMS expect a message and None where something is missing, not an exception.
template <class Result, class... Arguments>
auto forgiving(Result (*function)(Arguments...)) {
  return [function](Arguments... arguments) -> py::object {
    try {
      if constexpr (!std::is_void_v<Result>) {
        return py::cast(function(arguments...));
      } else {
        function(arguments...);
      }
    } catch (const InputError& error) {
      flush_output();
      Host::progress().warn(error.what());
      // What was not stored is lost, so the run has failed.
      if (std::is_void_v<Result>) failed_commands.emplace_back(error.what());
    }
    return py::none();
  };
}

std::array<double, 3> triple(const Point& p) { return {p.x, p.y, p.z}; }

int checked_node(const Geostat_grid& object, int node) {
  if (node >= 0 && node < object.size()) return node;
  throw InputError(
      fmt::format("{} has no node {}; they are 0 to {}.", object.name(), node, object.size() - 1));
}

/// Scripts written for SGeMS 2 spell no-data as its number.
float stored(double value) {
  return std::abs(value) <= std::numeric_limits<float>::max() && value != sgems2_no_data
             ? static_cast<float>(value)
             : ar2gems_no_data;
}

Grid grid_named(Name name) {
  if (const auto* grid = dynamic_cast<const Cartesian_grid*>(&object_named(name))) return plain_grid(*grid);
  throw InputError(name + " is not a regular grid.");
}

template <int axis>
Numbers coordinates(Name name) {
  const Geostat_grid& object = object_named(name);
  Numbers along(object.size());
  for (int node = 0; node < object.size(); ++node) along[node] = object.location(node)[axis];
  return along;
}

Numbers get_property(Name object, Name name) {
  if (name == "_X_") return coordinates<0>(object);
  if (name == "_Y_") return coordinates<1>(object);
  if (name == "_Z_") return coordinates<2>(object);
  const auto& property = property_named(object_named(object), name);
  return {property.data(), property.data() + property.size()};
}

/// As in ar2gems, values beyond the last node are dropped.
template <class Value>
void cut_to_nodes(const Geostat_grid& object, std::vector<Value>& values) {
  if (std::ssize(values) <= object.size()) return;
  flush_output();
  Host::progress().warn(fmt::format("{} values are too many for the {} nodes of {}; the rest are left out.",
                                    values.size(), object.size(), object.name()));
  values.resize(object.size());
}

void set_property(Name object_name, Name name, Numbers values) {
  Geostat_grid& object = object_named(object_name);
  cut_to_nodes(object, values);
  object.add_property(name);
  std::ranges::transform(values, property_named(object, name).data(), stored);
}

void set_codes(Name object, Name name, Name definition, Numbers codes) {
  if (!manager_at(categoricalDefinition_manager).interface(definition))
    throw InputError(fmt::format("the project has no categorical definition \"{}\".", definition));
  for (double& code : codes) code = code >= 0 ? std::trunc(code) : no_data;
  set_property(object, name, codes);
  make_categorical(object_named(object), name, definition);
}

void set_categories(Name object, Name name, Name definition_name, std::vector<std::string> names) {
  cut_to_nodes(object_named(object), names);
  Manager& definitions = manager_at(categoricalDefinition_manager);
  const std::set different(names.begin(), names.end());
  const std::string held =
      definitions.interface(definition_name)
          ? definition_name
          : add_definition(definition_name, std::vector(different.begin(), different.end()));
  const auto& definition =
      dynamic_cast<CategoricalPropertyDefinition&>(*definitions.interface(held).raw_ptr());
  Numbers codes;
  for (const auto& each : names) {
    if (codes.emplace_back(definition.category_id(each)) < 0)
      throw InputError(fmt::format("{} has no category \"{}\".", held, each));
  }
  set_codes(object, name, held, codes);
}

std::vector<std::string> category_names(Name object, Name name) {
  const auto* coded = dynamic_cast<Grid_categorical_property*>(&property_named(object_named(object), name));
  if (!coded) throw InputError(name + " is not categorical.");
  const auto& definition = *coded->get_category_definition();
  std::vector<std::string> names;
  for (const auto& each : category_table(definition).categories) names.push_back(each.name);
  for (int code = 0; definition.name() == "Default" && code < coded->get_number_of_category(); ++code)
    names.push_back(definition.get_category_name(code));
  return names;
}

Numbers get_cells(Name object_name, Name name, const std::vector<int>& nodes) {
  Geostat_grid& object = object_named(object_name);
  const std::size_t axis = name == "_X_" ? 0 : name == "_Y_" ? 1 : name == "_Z_" ? 2 : 3;
  const auto* property = axis < 3 ? nullptr : &property_named(object, name);
  Numbers values;
  for (const int node : nodes) {
    checked_node(object, node);
    values.push_back(property ? property->get_value(node) : plain_point(object.location(node))[axis]);
  }
  return values;
}

void set_cells(Name object, Name name, const std::vector<int>& nodes, const Numbers& values) {
  if (get_cells(object, name, nodes).size() != values.size()) throw InputError("give a value for each node.");
  auto& property = property_named(object_named(object), name);
  for (std::size_t i = 0; i < nodes.size(); ++i) property.set_value(stored(values[i]), nodes[i]);
}

void set_region(Name object_name, Name name, const Numbers& flags) {
  Geostat_grid& object = object_named(object_name);
  if (std::ssize(flags) != object.size())
    throw InputError(
        fmt::format("{} has {} nodes, but there are {} flags.", object_name, object.size(), flags.size()));
  object.add_region(name);
  std::transform(flags.begin(), flags.end(), region_named(object, name).data().begin(),
                 [](double flag) { return std::abs(flag) > 0; });
}

void new_point_set(Name name, const Numbers& x, const Numbers& y, const Numbers& z) {
  if (x.size() != y.size() || x.size() != z.size()) throw InputError("give as many x as y and z.");
  SgemsObject made{.name = name};
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (!std::isfinite(x[i] + y[i] + z[i])) throw InputError(fmt::format("point {} has no place.", i));
    made.points.push_back({x[i], y[i], z[i]});
  }
  add_object(std::move(made));
}

int closest_node(Name name, double x, double y, double z) {
  const Geostat_grid& object = object_named(name);
  if (object.classname() != "Point_set") return object.closest_node({x, y, z});
  const auto gap = [&](int node) { return norm(plain_point(object.location(node)) - Point{x, y, z}); };
  int closest = -1;
  for (int node = 0; node < object.size(); ++node) {
    if (closest < 0 || gap(node) < gap(closest)) closest = node;
  }
  return closest;
}

int node_at(Name name, double x, double y, double z) {
  const int node = closest_node(name, x, y, z);
  return node >= 0 && norm(plain_point(object_named(name).location(node)) - Point{x, y, z}) < 1e-6 ? node
                                                                                                   : -1;
}

template <double (NamedDistribution::*function)(double) const>
Numbers of_distribution(Name name, Numbers values) {
  const NamedDistribution& distribution = distribution_named(name);
  for (double& value : values) value = (distribution.*function)(value);
  return values;
}

/// The array shares the values' ownership, so it stays valid after the property is deleted.
py::array get_array(Name object, Name name) {
  auto& property = property_named(object_named(object), name);
  using Values = std::shared_ptr<float[]>;
  const py::capsule owner(new Values(property.shared_data()),
                          [](void* values) { delete static_cast<Values*>(values); });
  // pybind11 before 2.12 cannot work out a stride under NumPy 2.
  return py::array_t<float>({property.size()}, {sizeof(float)}, property.data(), owner);
}

}  // namespace

void define_sgems(py::module_& module) {
  const auto def = [&](const char* name, auto function) { module.def(name, forgiving(+function)); };
  module.def("execute", execute);
  module.def("nan", [] { return no_data; });
  module.def("get_array", get_array, "A property as a numpy array that shares its memory.");
  def("get_property", get_property);
  def("set_property", set_property);
  def("get_cell_property", get_cells);
  def("set_cell_property", set_cells);
  def("set_categorical_property_int", set_codes);
  def("set_categorical_property_int",
      [](Name object, Name name, const Numbers& codes) { set_codes(object, name, "Default", codes); });
  def("set_categorical_property_alpha", set_categories);
  def("get_categorical_definition", category_names);
  def("get_property_list", [](Name object) { return object_named(object).property_list(); });
  def("get_properties_in_group", [](Name object, Name name) {
    if (const auto* group = object_named(object).get_group(name)) return group->property_names();
    throw InputError(fmt::format("{} has no group \"{}\".", object, name));
  });
  def("get_region", [](Name object, Name name) {
    const auto& inside = region_named(object_named(object), name).data();
    return std::vector<int>(inside.begin(), inside.end());
  });
  def("set_region", set_region);
  def("set_active_region",
      [](Name object, Name name) { execute(fmt::format("SetActiveRegion {}::{}", object, name)); });
  def("new_point_set", new_point_set);
  def("get_dims", [](Name object) { return grid_named(object).counts; });
  def("get_grid_size", [](Name object) { return object_named(object).size(); });
  def("get_grid_info", [](Name object) {
    const Grid grid = grid_named(object);
    using Triple = std::variant<std::array<std::size_t, 3>, std::array<double, 3>>;
    return std::map<std::string, Triple>{
        {"num_cells", grid.counts}, {"dimension", triple(grid.cell)}, {"origin", triple(grid.origin)}};
  });
  def("get_location", [](Name name, int node) {
    const Geostat_grid& object = object_named(name);
    return triple(plain_point(object.location(checked_node(object, node))));
  });
  def("get_nodeid", node_at);
  def("get_closest_nodeid", closest_node);
  def("get_X", coordinates<0>);
  def("get_Y", coordinates<1>);
  def("get_Z", coordinates<2>);
  def("quantile", of_distribution<&NamedDistribution::quantile>);
  def("cdf", of_distribution<&NamedDistribution::cdf>);
  def("pdf", of_distribution<&NamedDistribution::pdf>);
}

}  // namespace isolith::python
