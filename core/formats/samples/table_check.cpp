#include "formats/samples/table_check.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "base/field_table.h"
#include "data/merge_coincident.h"
#include "formats/drillholes/hole_sheets.h"
#include "formats/drillholes/hole_tables.h"
#include "formats/drillholes/logged_columns.h"
#include "formats/samples/point_coordinates.h"
#include "formats/samples/sample_tables.h"
#include "formats/tables/columns.h"
#include "formats/tables/sheet_choice.h"
#include "formats/tables/spellings.h"

namespace isolith {
namespace {

class TableChecker {
 public:
  TableChecker(const SampleInput& given, const SampleColumns& columns, TableCheck& check, Progress& progress)
      : columns_(columns), check_(check), problems_(progress, &check.problems) {
    if (!problems_.attempt(unreadable, [&] { input_ = with_workbook_opened(given, columns, progress); }))
      return;
    problems_.attempt(unreadable, [&] { input_.points.empty() ? check_drillholes() : check_points(); });
  }

 private:
  static constexpr const char* unreadable = "unreadable tables";

  void check_drillholes() {
    DrillholeInput tables = drillholes_with(input_, columns_);
    std::vector<std::filesystem::path> sheets;
    for (const auto& file : tables.interval_tables()) {
      const std::size_t before = sheets.size();
      problems_.attempt(unreadable, [&] {
        const SheetChoice book(file, problems_.progress());
        // Most groups of an AGS file are tests, whose base depths are optional.
        if (book.is_ags()) return;
        const auto logs =
            book.passing([&](const Table& table) { return holds_intervals(table, tables.names); });
        sheets.insert(sheets.end(), logs.begin(), logs.end());
      });
      if (sheets.size() == before) sheets.push_back(file);
    }
    tables.more_intervals.clear();
    std::vector<HoleTables> logs;
    for (const auto& sheet : sheets) {
      tables.intervals = sheet;
      tables.shared_flags = sheets.size() > 1;
      logs.push_back(read_hole_tables(tables, problems_));
    }
    std::erase_if(logs, [](const HoleTables& each) { return each.table.rows() == 0; });
    for (const auto& name : tables.logged) {
      const auto has = [&](const HoleTables& each) { return find_column(each.table, name).has_value(); };
      problems_.attempt("unreadable columns", [&] {
        if (!logs.empty() && std::ranges::none_of(logs, has)) std::ignore = named_column(logs[0].table, name);
      });
    }
    for (const auto& each : logs) {
      report_interval_faults(each, true, problems_);
      check_logged_columns(each.table, each.place_columns);
      auto& content = check_.tables.emplace_back(
          TableCheck::Content{each.table.source(), each.table.rows(), each.holes.size()});
      content.unit = each.unit;
      for (const auto& hole : each.holes) {
        for (const auto& interval : hole.intervals) content.length += interval.length();
      }
    }
  }

  void check_points() {
    Progress& progress = problems_.progress();
    const Table table = read_table(input_.points, problems_);
    check_.tables.push_back({table.source(), table.rows()});
    for (const auto& name : drillholes_with(input_, columns_).logged)
      problems_.attempt("unreadable columns", [&] { std::ignore = named_column(table, name); });
    const auto places =
        point_coordinates(table, input_.names, input_, find_column(table, columns_.value), problems_);
    Samples samples{.source = table.source(), .units = {length_unit_of(places.unit())}};
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const auto place = places.read(row, problems_);
      if (!place) continue;
      samples.points.push_back(*place);
      samples.lines.push_back(table.line(row));
    }
    report_point_faults(samples, table, input_.codes, problems_);
    if (samples.size() > 0) std::ignore = merge_coincident(std::move(samples), progress);
    std::vector<std::size_t> placing = places.columns();
    if (const auto hole = find_column(table, Role::hole, input_.names.hole, progress)) {
      Codes holes = read_codes(table, *hole);
      if (!input_.rules.exact_codes) join_spellings(holes, table, *hole, problems_);
      check_.tables.back().holes = holes.names.size();
      placing.push_back(*hole);
    }
    check_logged_columns(table, placing);
  }

  void check_logged_columns(const Table& table, std::span<const std::size_t> placing) {
    std::set<std::size_t> numeric;
    std::optional<std::size_t> category;
    problems_.attempt("unreadable columns", [&] {
      category = find_column(table, columns_.category);
      for (const auto& name :
           drillholes_with({}, {.value = columns_.value, .further = columns_.further}).logged) {
        if (const auto column = find_column(table, name)) numeric.insert(*column);
      }
    });
    for (std::size_t k = 0; k < table.columns(); ++k) {
      if (k == category) {
        problems_.attempt("unreadable columns", [&] { check_categories(table, k); });
      } else if (numeric.contains(k)) {
        warn_of_negative_grades(table, read_values(table, k, input_.codes, problems_), table.name(k),
                                problems_);
      } else if (std::ranges::count(placing, k) == 0) {
        const auto column = read_logged_column(table, k, true, input_.rules, input_.codes, true, problems_);
        warn_of_negative_grades(table, column.numbers, table.name(k), problems_);
      }
      problems_.progress().advance(0);
    }
  }

  void check_categories(const Table& table, std::size_t column) {
    std::ignore = read_categories(table, column, input_.rules, input_.codes, problems_);
    Doubts empty(problems_);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (table.cell(row, column).empty())
        empty.add(table.line(row), "line {} ({} is empty)", table.line(row), table.name(column));
    }
    empty.warn(table.source(), "rows with no category", "They are unknown rock.");
  }

  SampleInput input_;
  const SampleColumns& columns_;
  TableCheck& check_;
  Problems problems_;
};

}  // namespace

std::size_t TableCheck::count(Problem::Severity severity) const {
  return std::ranges::count(problems, severity, &Problem::severity);
}

TableCheck check_tables(const SampleInput& input, const SampleColumns& columns, Progress& progress) {
  check_options(input);
  check_tables_given(input);
  TableCheck check;
  const auto advance = [&](const std::string& /*stage*/, double /*done*/) {
    progress.advance(0);
    return true;
  };
  const auto warn = [&](const std::string& text) {
    check.problems.push_back({Problem::Severity::warning, "other doubts", "", 0, text});
  };
  Progress reading({advance, [&](const std::string& text) { progress.note(text); }, warn});
  progress.start("Checking", 0);
  const TableChecker checker(input, columns, check, reading);
  std::ranges::sort(check.problems, {}, [](const Problem& each) {
    return std::tie(each.severity, each.kind, each.file, each.line, each.message);
  });
  // The collars and surveys are read again with each sheet of intervals.
  check.problems.erase(std::unique(check.problems.begin(), check.problems.end()), check.problems.end());
  return check;
}

}  // namespace isolith
