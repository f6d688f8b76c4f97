#include "formats/drillholes/hole_sheets.h"

#include <algorithm>
#include <iterator>
#include <map>

#include "formats/tables/columns.h"
#include "formats/xlsx/workbook.h"

namespace isolith {
namespace {

/// The sheet that has all the logged columns, or else a sheet for each of them.
std::vector<std::filesystem::path> log_sheets(const SheetChoice& book, const ColumnNames& names,
                                              std::span<const std::string> logged, Progress& progress) {
  const auto sheet_with = [&](std::span<const std::string> columns) {
    const SheetChoice::Test whole = [&](const Table& table) {
      return holds_intervals(table, names, columns);
    };
    const SheetChoice::Test any = [&](const Table& table) {
      return may_hold_log(table, names) && has_columns(table, columns);
    };
    return book.choose(
        "the intervals", book.passing(whole).empty() ? any : whole, book.is_ags() ? "geol" : "", progress,
        [&](const Table& table) {
          return likeness(table, {{Role::hole, names.hole}, {Role::from, names.from}, {Role::to, names.to}});
        });
  };
  const auto on_a_sheet = [&](std::span<const std::string> columns) {
    return !book.passing([&](const Table& table) { return has_columns(table, columns); }).empty();
  };
  std::vector<std::string> here;
  std::ranges::copy_if(logged, std::back_inserter(here), [&](auto& name) { return on_a_sheet({&name, 1}); });
  if (here.empty()) return {sheet_with(logged)};
  if (on_a_sheet(here)) return {sheet_with(here)};
  std::vector<std::filesystem::path> sheets;
  for (const std::string& name : here) {
    if (const auto sheet = sheet_with({&name, 1}); std::ranges::count(sheets, sheet) == 0)
      sheets.push_back(sheet);
  }
  return sheets;
}

}  // namespace

void check_tables_given(const DrillholeInput& input) {
  if (input.collar.empty()) throw ParameterError("collar", "drillholes need a table of collars.");
  if (input.intervals.empty()) throw ParameterError("intervals", "drillholes need a table of intervals.");
}

bool holds_collars(const Table& table, const ColumnNames& names) {
  return has_columns(table, {{Role::hole, names.hole}, {Role::x, names.x}, {Role::y, names.y}}) &&
         likeness(table, {{Role::from, names.from}, {Role::to, names.to}}) < 4;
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

bool may_hold_log(const Table& table, const ColumnNames& names) {
  if (holds_intervals(table, names)) return true;
  return has_columns(table, {{Role::hole, names.hole}}) && !holds_collars(table, names) &&
         !holds_surveys(table, names) &&
         likeness(table, {{Role::from, names.from},
                          {Role::to, names.to},
                          {Role::thickness, names.thickness},
                          {Role::depth, ""}}) > 0;
}

std::filesystem::path collar_sheet(const SheetChoice& book, const ColumnNames& names, Progress& progress) {
  return book.choose(
      "the collars", [&](const Table& table) { return holds_collars(table, names); },
      book.is_ags() ? "loca" : "collar colar collier header cabec boca усть 孔口 定位", progress,
      [&](const Table& table) {
        return likeness(
            table, {{Role::hole, names.hole}, {Role::x, names.x}, {Role::y, names.y}, {Role::z, names.z}});
      });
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
  if (input.survey.empty() && book(input.collar).several()) {
    // In AGS, other groups have the dips of fractures and of instruments.
    for (const auto& sheet : book(input.collar).passing(surveys)) {
      if (!book(input.collar).is_ags() || SheetPath::of(sheet).sheet == "HORN") input.survey = input.collar;
    }
  }
  input.collar = collar_sheet(book(input.collar), names, progress);
  if (!input.survey.empty()) {
    const SheetChoice& own = book(input.survey);
    const SheetChoice::Test any = [&](const Table& table) { return holds_surveys(table, names); };
    input.survey = own.choose("the surveys", own.passing(surveys).empty() ? any : surveys,
                              own.is_ags() ? "horn" : "surv desv devia trajet trayect инклин 测斜", progress,
                              [&](const Table& table) {
                                return likeness(table, {{Role::hole, names.hole},
                                                        {Role::depth, names.depth},
                                                        {Role::azimuth, names.azimuth},
                                                        {Role::dip, names.dip}});
                              });
  }
  std::vector<std::filesystem::path> logs;
  for (const auto& file : input.interval_tables())
    std::ranges::copy(log_sheets(book(file), names, input.logged, progress), std::back_inserter(logs));
  input.intervals = logs[0];
  input.more_intervals.assign(logs.begin() + 1, logs.end());
  input.shared_flags = input.shared_flags || logs.size() > 1;
  return input;
}

}  // namespace isolith
