#include "formats/exchange/hole_points.h"

#include <map>

#include "formats/drillholes/hole_sheets.h"
#include "formats/drillholes/hole_tables.h"
#include "formats/exchange/formats.h"
#include "formats/samples/sample_tables.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"

namespace isolith {

HolePoints hole_points(const std::string& name, const SampleInput& given, const std::string& category,
                       Progress& progress) {
  SampleColumns columns{.category = category};
  const SampleInput input = with_workbook_opened(given, columns, progress);
  if (!input.points.empty())
    throw InputError(fmt::format("{} holds points, not drillholes.", input.points.string()));
  const HoleTables logs = read_hole_tables(drillholes_with(input, columns), progress);
  const Table& table = logs.table;
  const std::size_t rock_column = category.empty() ? table.columns() : named_column(table, category);
  std::vector<std::size_t> texts;
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (std::ranges::count(logs.place_columns, column) > 0 || column == rock_column ||
        table.name(column).empty())
      continue;
    const bool numbers = count_cells(table, column, input.codes).text == 0;
    numbers ? columns.further.push_back(table.name(column)) : texts.push_back(column);
  }
  const Samples samples = read_samples(input, columns, progress);

  BlockModel values{.places = Targets(samples.points),
                    .columns = {{.name = hole_property, .codes = samples.holes, .labels = samples.hole_names},
                                {depth_property, samples.depths},
                                {length_property, samples.lengths}},
                    .name = name};
  const auto add = [&](Column attribute) {
    while (std::ranges::count(values.columns, attribute.name, &Column::name) > 0) attribute.name += "_0";
    return values.columns.emplace_back(std::move(attribute)).name;
  };
  const std::string rocks = !category.empty() ? add({.name = table.name(rock_column),
                                                     .codes = samples.categories,
                                                     .labels = samples.category_names})
                                              : "";
  for (const auto& [column, numbers] : samples.columns) add({column, numbers});
  std::map<std::size_t, std::size_t> row_of_line;
  for (std::size_t row = 0; row < table.rows(); ++row) row_of_line[table.line(row)] = row;
  std::vector<std::size_t> rows;
  rows.reserve(samples.size());
  for (const std::size_t line : samples.lines) rows.push_back(row_of_line[line]);
  for (const std::size_t column : texts)
    add(read_attribute(table, column, input.codes, true, progress).at_rows(rows));

  HolePoints found{named_object_of(values), {.name = name + " collars"}};
  found.samples.groups.push_back(
      {drillhole_group, "General", {hole_property, depth_property, length_property}, rocks});
  found.collars.points =
      read_places(collar_sheet({input.collar, progress}, input.names, progress), input, progress);
  return found;
}

}  // namespace isolith
