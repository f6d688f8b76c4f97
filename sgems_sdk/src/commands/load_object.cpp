// LoadObjectFromFile. SGeMS asks in a dialog what a text file holds; here its columns tell.
#include <set>

#include "base/text.h"
#include "commands/commands.h"
#include "formats/exchange/gslib_rows.h"
#include "formats/samples/sample_input.h"
#include "formats/sgems/object_folder.h"
#include "formats/tables/column_codes.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "grid/utilities.h"
#include "objects/definitions.h"
#include "objects/project_objects.h"

namespace isolith::host {
namespace {

/// A table's column as a property.
struct LoadedColumn {
  std::string name;
  std::vector<float> values{};
  std::vector<std::string> categories{};  ///< empty for numbers
};

LoadedColumn load_column(const Table& table, std::size_t column, Progress& progress) {
  // What SGeMS 2 and ar2gems export for no-data.
  const MissingCodes codes{.missing = {"-9966699", "-2147483648"}};
  LoadedColumn loaded{table.name(column).empty() ? fmt::format("column {}", column + 1) : table.name(column)};
  const CellCounts cells = count_cells(table, column, codes);
  if (cells.text == 0) {
    for (const double value : read_values(table, column, codes, progress)) {
      if (std::abs(value) > std::numeric_limits<float>::max())
        throw table.fault(loaded.values.size(), fmt::format("{} is too large for a property.", value));
      loaded.values.push_back(static_cast<float>(value));
    }
    return loaded;
  }
  if (cells.numbers > cells.text) {
    progress.warn(
        fmt::format("{}: {} is mostly numbers, but is loaded as categories because {} of its cells are text.",
                    table.source(), loaded.name, cells.text));
  }
  Codes categories = read_categories(table, column, {}, codes, progress);
  for (const int code : categories.of_row)
    loaded.values.push_back(code < 0 ? Grid_continuous_property::no_data_value : static_cast<float>(code));
  loaded.categories = std::move(categories.names);
  return loaded;
}

/// The columns but those to skip, none of which has the name of another or of a property of `object`.
std::vector<LoadedColumn> load_columns(const Table& table, const std::set<std::size_t>& skip,
                                       const Geostat_grid* object, Progress& progress) {
  std::vector<LoadedColumn> columns;
  std::set<std::string> names;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (skip.contains(column)) continue;
    const std::string& name = columns.emplace_back(load_column(table, column, progress)).name;
    if (!names.insert(name).second || (object && object->property(name)))
      throw InputError(table.source(), table.header().line,
                       fmt::format("there would be two properties \"{}\"; rename the column.", name));
  }
  return columns;
}

void add_columns(Geostat_grid& object, const std::vector<LoadedColumn>& columns) {
  for (const auto& [name, values, categories] : columns) {
    auto* property = categories.empty() ? object.add_property(name)
                                        : object.add_categorical_property(
                                              name, add_definition(object.name() + "-" + name, categories));
    std::ranges::copy(values, property->data());
  }
}

void load_point_set(const Table& table, const std::string& name, const std::vector<std::string>& axes,
                    Progress& progress) {
  SampleInput input;
  const std::array given{&input.names.x, &input.names.y, &input.names.z};
  std::set<std::size_t> coordinates;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (axis < axes.size()) *given[axis] = axes[axis];
    const Role role = std::array{Role::x, Role::y, Role::z}[axis];
    if (const auto column = find_column(table, role, *given[axis], progress)) coordinates.insert(*column);
  }
  SgemsObject nodes{.name = name, .points = read_places(table, input, progress)};
  refuse_cut_gslib(table, nodes.points, progress);
  const auto columns = load_columns(table, coordinates, nullptr, progress);
  add_columns(add_object(std::move(nodes)), columns);
}

/// A table without coordinates fills the grid of that name, or else the one that its header states.
void load_grid_values(const Table& table, const std::string& name, Progress& progress) {
  Geostat_grid* object = get_grid_from_manager(name);
  const auto& stated = table.header().grid;
  if (!object && !stated) {
    throw InputError(
        table.source(), table.header().line,
        fmt::format("none of the columns {} is a usual name for x. Name the coordinates, as in "
                    "path::All::object::east::north::elevation, or the grid to fill, as in path::All::grid.",
                    join(table.header().names, ", ")));
  }
  const Grid grid =
      stated ? Grid{stated->size, stated->origin.value_or(Point{}), stated->spacing.value_or(Point{1, 1, 1})}
             : Grid{};
  const std::size_t nodes = object ? object->size() : grid.size();
  if (table.rows() != nodes)
    throw table.fault(table.rows() - 1,
                      fmt::format("there are {} rows, but {} has {} nodes.", table.rows(), name, nodes));
  const auto columns = load_columns(table, {}, object, progress);
  if (!object) {
    object = &add_object({.name = name, .grid = Grid::parse(grid.text())});
    progress.note(fmt::format(
        "{} is loaded as the grid {}. To place it elsewhere, first make {} with NewCartesianGrid.",
        table.source(), grid.text(), name));
  }
  add_columns(*object, columns);
}

}  // namespace

void load_object_from_file(const Call& call) {
  const std::filesystem::path file = call.fields[0];
  const std::string filter = call.fields.size() > 1 ? lower_case(call.fields[1]) : "all";
  if (filter == "distribution" || (filter == "all" && call.fields[0].ends_with(".dist.xml")))
    return load_continuous_distribution(call);
  if (filter != "all" && filter != "sgems" && filter != "sgems_beta" && filter != "gslib" && filter != "csv")
    throw InputError(fmt::format(
        "the filter \"{}\" is not All, sgems, sgems_beta, gslib, csv or Distribution.", call.fields[1]));

  std::string name = call.fields.size() > 2 ? call.fields[2] : "";
  const bool folder = filter == "sgems_beta" || is_object_folder(file);
  if (folder || filter == "sgems" || is_sgems_object(file)) {
    SgemsObject content = folder ? read_object_folder(file, call.progress) : read_sgems_object(file);
    if (name.empty()) name = content.name.empty() ? file.stem().string() : content.name;
    content.name = name;
    add_object(std::move(content));
  } else {
    if (name.empty()) name = file.stem().string();
    const Table table = read_table(file, call.progress);
    const bool points = call.fields.size() > 3 || find_column(table, Role::x, "", call.progress);
    points ? load_point_set(table, name, call.from(3), call.progress)
           : load_grid_values(table, name, call.progress);
  }
  call.project.new_object(name);
}

}  // namespace isolith::host
