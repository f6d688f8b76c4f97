#include "formats/samples/sample_tables.h"

#include <utility>

#include "formats/drillholes/hole_sheets.h"
#include "formats/tables/columns.h"
#include "formats/tables/sheet_choice.h"
#include "formats/xlsx/workbook.h"

namespace isolith {

void check_tables_given(const SampleInput& input) {
  if (!input.given())
    throw InputError("there are no samples. Give a table of points, or --collar, --survey and --intervals.");
  if (input.points.empty()) return check_tables_given(input.drillholes());
  if (!(input.collar.empty() && input.survey.empty() && input.intervals.empty()))
    throw InputError("give either a table of points or --collar, --survey and --intervals, not both.");
}

void check_not_an_input(const std::filesystem::path& out, const SampleInput& input) {
  auto tables = input.drillholes().interval_tables();
  tables.insert(tables.end(), {input.points, input.collar, input.survey});
  for (const auto& table : tables) {
    if (std::error_code absent; std::filesystem::equivalent(SheetPath::of(table).file, out, absent))
      throw ParameterError("out",
                           fmt::format("{} is one of the input tables. Give another name.", out.string()));
  }
}

DrillholeInput drillholes_with(const SampleInput& input, const SampleColumns& columns) {
  DrillholeInput tables = input.drillholes();
  tables.logged = columns.further;
  tables.logged.insert(tables.logged.end(), {columns.category, columns.value});
  std::erase(tables.logged, "");
  return tables;
}

SampleInput with_workbook_opened(SampleInput input, const SampleColumns& columns, Progress& progress) {
  check_tables_given(input);
  if (input.points.empty()) return input;
  const SheetChoice book(input.points, progress);
  const ColumnNames& names = input.names;
  const auto wanted = drillholes_with(input, columns).logged;
  const auto points = [&](const Table& table) {
    return has_columns(table, {{Role::x, names.x}, {Role::y, names.y}}) && has_columns(table, wanted);
  };
  const auto any_sheet = [&](const SheetChoice::Test& test) { return !book.passing(test).empty(); };
  const bool collars = any_sheet([&](const Table& table) { return holds_collars(table, names); });
  const bool wanted_logs =
      any_sheet([&](const Table& table) { return holds_intervals(table, names, wanted); });
  const bool any_logs =
      book.several() && any_sheet([&](const Table& table) { return may_hold_log(table, names); });
  // Where a sheet lacks a column, reading the drillholes names it.
  if ((collars && wanted_logs) || (any_logs && !any_sheet(points))) {
    input.collar = input.intervals = std::exchange(input.points, {});
  } else {
    input.points = book.choose("the samples", points, "", progress);
  }
  return input;
}

}  // namespace isolith
