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
  for (const auto& table : {input.points, input.collar, input.survey, input.intervals}) {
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
  const auto has_logs = [&](std::span<const std::string> logged) {
    return !book.passing([&](const Table& table) { return holds_intervals(table, names, logged); }).empty();
  };
  const bool collars = !book.passing([&](const Table& table) { return holds_collars(table, names); }).empty();
  if (collars && (has_logs(wanted) || (has_logs({}) && book.passing(points).empty()))) {
    input.collar = input.intervals = std::exchange(input.points, {});
  } else {
    input.points = book.choose("the samples", points, "", progress);
  }
  return input;
}

}  // namespace isolith
