#include "formats/drillholes/hole_sheets.h"

#include <algorithm>
#include <map>

#include "formats/tables/columns.h"

namespace isolith {

void check_tables_given(const DrillholeInput& input) {
  if (input.collar.empty()) throw ParameterError("collar", "drillholes need a table of collars.");
  if (input.intervals.empty()) throw ParameterError("intervals", "drillholes need a table of intervals.");
}

bool holds_collars(const Table& table, const ColumnNames& names) {
  return has_columns(table, {{Role::hole, names.hole}, {Role::x, names.x}, {Role::y, names.y}}) &&
         !has_columns(table, {{Role::from, names.from}, {Role::to, names.to}});
}

bool holds_surveys(const Table& table, const ColumnNames& names) {
  return has_columns(table,
                     {{Role::hole, names.hole}, {Role::azimuth, names.azimuth}, {Role::dip, names.dip}}) &&
         (has_columns(table, {{Role::depth, names.depth}}) || has_columns(table, {{Role::from, ""}}));
}

bool holds_intervals(const Table& table, const ColumnNames& names, std::span<const std::string> logged) {
  return has_columns(table, {{Role::hole, names.hole}, {Role::from, names.from}, {Role::to, names.to}}) &&
         (logged.empty() ? !holds_surveys(table, names) : has_columns(table, logged));
}

std::filesystem::path collar_sheet(const SheetChoice& book, const ColumnNames& names, Progress& progress) {
  return book.choose(
      "the collars", [&](const Table& table) { return holds_collars(table, names); },
      "collar colar collier header cabec boca", progress);
}

DrillholeInput with_sheets(DrillholeInput input, Progress& progress) {
  const ColumnNames& names = input.names;
  std::map<std::filesystem::path, SheetChoice> books;
  const auto book = [&](const std::filesystem::path& file) -> const SheetChoice& {
    return books.try_emplace(file, file, progress).first->second;
  };
  // Collars often have a depth, an azimuth and a dip too.
  const auto surveys = [&](const Table& table) {
    return holds_surveys(table, names) && !holds_collars(table, names);
  };
  if (input.survey.empty() && book(input.collar).several() && !book(input.collar).passing(surveys).empty())
    input.survey = input.collar;
  input.collar = collar_sheet(book(input.collar), names, progress);
  if (!input.survey.empty()) {
    const SheetChoice& own = book(input.survey);
    const SheetChoice::Test any = [&](const Table& table) { return holds_surveys(table, names); };
    input.survey = own.choose("the surveys", own.passing(surveys).empty() ? any : surveys,
                              "surv desv devia trajet trayect", progress);
  }
  input.intervals =
      book(input.intervals)
          .choose(
              "the intervals",
              [&](const Table& table) { return holds_intervals(table, names, input.logged); }, "", progress);
  return input;
}

}  // namespace isolith
