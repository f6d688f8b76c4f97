#include "formats/drillholes/hole_tables.h"

#include <algorithm>
#include <memory>
#include <tuple>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/drillholes/collar_faults.h"
#include "formats/drillholes/collars.h"
#include "formats/drillholes/depth_faults.h"
#include "formats/drillholes/hole_sheets.h"
#include "formats/drillholes/log_depths.h"
#include "formats/drillholes/merged_logs.h"
#include "formats/drillholes/survey.h"
#include "formats/drillholes/wide_logs.h"
#include "formats/tables/columns.h"
#include "formats/tables/density_faults.h"
#include "formats/tables/spellings.h"

// Only in a check, whose collar table could not be read, are there no collars.

namespace isolith {
namespace {

/// Which of the interval table's holes have a collar.
std::vector<bool> collared_holes(const Codes& holes, const Table& table, const Collars* collars,
                                 const DrillholeInput& input, const Problems& problems) {
  std::vector<bool> known(holes.names.size(), true);
  if (collars == nullptr) return known;
  auto rows = first_rows(holes);
  std::ranges::sort(rows);
  Doubts skipped(problems);
  std::size_t count = 0;
  for (const std::size_t row : rows) {
    const std::string& name = holes.names[holes.of_row[row]];
    if (collars->has(name)) continue;
    known[holes.of_row[row]] = false;
    if (input.skip_unknown_holes) {
      skipped.add(table.line(row), "line {} ({})", table.line(row), name);
      continue;
    }
    // Each hint is a pass over every collar.
    const std::string hint = ++count <= 200 ? closest_name_hint(name, collars->names()) : "";
    problems.fail(
        "holes with no collar",
        table.fault(row, fmt::format("hole {} is not in {}{}. Correct it, or give --skip-unknown-holes.",
                                     name, collars->table().source(), hint)));
  }
  skipped.warn(table.source(), "holes that are not in " + collars->table().source(), "They are left out.");
  return known;
}

/// The holes of one interval table, as yet without traces.
HoleTables read_log(Table given, const DrillholeInput& input, Collars* collars, const Problems& problems) {
  HoleTables logs{.table = std::move(given)};
  const Table& table = logs.table;
  const LogColumns columns = log_columns(table, input, collars, problems);
  const std::size_t from = columns.from.value_or(columns.to.value_or(columns.thickness.value_or(0)));
  logs.place_columns = {columns.hole, from, columns.to.value_or(from)};
  const Codes holes = read_hole_names(table, logs.place_columns, problems, collars);
  LogDepths depths(table, columns, input.codes, collars, problems);
  const auto known = collared_holes(holes, table, collars, input, problems);
  std::vector<std::vector<std::size_t>> rows(holes.names.size());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const int hole = holes.of_row[row];
    if (hole != no_category && (known[hole] || !input.skip_unknown_holes)) rows[hole].push_back(row);
  }
  Doubts too_deep(problems);
  for (std::size_t h = 0; h < rows.size(); ++h) {
    problems.progress().advance(0);
    const std::string& name = holes.names[h];
    auto intervals = depths.of_hole(name, std::move(rows[h]));
    for (const Interval& each : intervals) {
      const std::size_t line = table.line(each.row);
      if (const auto end = collars != nullptr ? collars->end_above(name, each.to) : std::nullopt)
        too_deep.add(line, "line {} ({} to {}, which ends at {})", line, name, each.to, *end);
    }
    std::ranges::sort(intervals, {}, [](const Interval& i) { return std::tuple(i.from, i.to, i.row); });
    if (!intervals.empty()) logs.holes.push_back({name, Trace(), std::move(intervals)});
  }
  depths.report();
  too_deep.warn(table.source(), "intervals past the end of the hole", "They are used as they are.");
  if (collars != nullptr) logs.unit = collars->unit();
  report_unlikely_depths(logs, problems);
  report_density_faults(table, input.codes, problems);
  if (logs.holes.empty() && !problems.gathering())
    throw InputError(fmt::format("no hole of {} is in {}.", table.source(), input.collar.string()));
  return logs;
}

/// Reads table after table, and goes on past those that lack columns, so that one message names them all.
class TableReading {
 public:
  explicit TableReading(const Problems& problems) : problems_(problems) {}

  /// Tells whether the work succeeded.
  bool attempt(const std::function<void()>& work) try {
    return problems_.attempt("unreadable tables", work);
  } catch (const MissingColumns& error) {
    missing_.emplace_back(error.what());
    return false;
  } catch (const InputError&) {
    if (missing_.empty()) throw;
    return false;
  }

  /// If any table lacked a column. The message ends with `others`.
  void throw_missing(std::span<const std::string> others = {}) {
    if (missing_.empty()) return;
    missing_.insert(missing_.end(), others.begin(), others.end());
    throw InputError(join(missing_, "\n"));
  }

 private:
  Problems problems_;
  std::vector<std::string> missing_;
};

/// A sentence for each of the logged columns that no table has.
std::vector<std::string> absent_columns(std::span<const std::string> logged, std::span<const Table> tables) {
  std::vector<std::string> sentences;
  for (const std::string& name : logged) {
    const auto has = [&](const Table& table) {
      try {
        return find_column(table, name).has_value();
      } catch (const InputError&) {
        return true;  // twice, which reading it will say
      }
    };
    if (tables.empty() || std::ranges::any_of(tables, has)) continue;
    sentences.push_back(fmt::format("{} has no column \"{}\"{}.", tables[0].source(), name,
                                    closest_name_hint(name, tables[0].header().names)));
  }
  return sentences;
}

/// The tables of intervals that are needed.
std::vector<Table> log_tables(const DrillholeInput& input, TableReading& reading, const Problems& problems) {
  std::vector<Table> tables;
  for (const auto& file : input.interval_tables()) {
    reading.attempt([&] { tables.push_back(as_long_log(read_table(file, problems), input, problems)); });
  }
  // Another table's depths would only cut the samples into pieces.
  if (input.only_logged && tables.size() > 1 && !input.logged.empty() &&
      absent_columns(input.logged, tables).empty()) {
    std::erase_if(tables, [&](const Table& table) {
      return absent_columns(input.logged, {&table, 1}).size() == input.logged.size();
    });
  }
  return tables;
}

/// Gives the holes that have no survey the direction in the collar table, or else leaves them vertical.
void complete_surveys(Surveys& surveys, const std::vector<LoggedHole>& holes, const Collars& collars,
                      const DrillholeInput& input, const Problems& problems) {
  if (std::ranges::all_of(holes, [&](const LoggedHole& hole) { return surveys.contains(hole.name); })) return;
  const std::string& source = collars.table().source();
  const Surveys at_collar = read_collar_directions(collars, input, problems);
  if (input.survey.empty() && at_collar.empty())
    return problems.progress().warn(
        "There is no --survey, and the collars have no azimuth and dip, so every hole is taken as vertical.");
  Doubts straight(problems), vertical(problems);
  for (const auto& hole : holes) {
    if (surveys.contains(hole.name) || !collars.has(hole.name)) continue;
    const auto found = at_collar.find(hole.name);
    (found == at_collar.end() ? vertical : straight).add(0, "{}", hole.name);
    if (found != at_collar.end()) surveys.insert(*found);
  }
  if (input.survey.empty()) {
    problems.progress().note(fmt::format("Holes run straight, at the azimuth and dip in {}.", source));
    vertical.warn(source, "holes with no direction", "They are taken as vertical.");
  } else {
    straight.warn(input.survey.string(), "holes with no survey",
                  "They run straight, at the collar's azimuth and dip.");
    vertical.warn(input.survey.string(), "holes with no survey or direction", "They are taken as vertical.");
  }
}

void trace_holes(HoleTables& drillholes, const Collars& collars, Surveys& surveys, const Problems& problems) {
  Doubts repeated(problems);
  for (auto& hole : drillholes.holes) {
    if (const auto place = collars.has(hole.name) ? collars.place(hole.name, repeated) : std::nullopt)
      problems.attempt("impossible surveys", [&] { hole.trace = Trace(*place, surveys[hole.name]); });
  }
  report_collar_faults(collars, drillholes, problems);
  if (problems.gathering()) return;
  if (const std::size_t unlogged = collars.names().size() - drillholes.holes.size(); unlogged > 0) {
    problems.progress().note(fmt::format("{} has no intervals for {} of the {} holes.",
                                         drillholes.table.source(), unlogged, collars.names().size()));
  }
}

}  // namespace

std::vector<Interval> LoggedHole::resolved(const std::function<bool(std::size_t row)>& known) const {
  auto kept = intervals;
  std::erase_if(kept, [&](const Interval& interval) { return !known(interval.row); });
  return resolve_overlaps(std::move(kept));
}

HoleTables read_hole_tables(const DrillholeInput& given, const Problems& problems) {
  check_tables_given(given);
  const DrillholeInput input = with_sheets(given, problems.progress());
  TableReading reading(problems);
  std::unique_ptr<Collars> collars;
  reading.attempt([&] { collars = std::make_unique<Collars>(input, problems); });
  std::vector<Table> tables = log_tables(input, reading, problems);
  const auto absent = absent_columns(input.logged, tables);
  bool hole_flag_used = input.names.hole.empty();
  std::vector<HoleTables> logs;
  for (Table& table : tables) {
    reading.attempt([&] {
      hole_flag_used = hole_flag_used || find_column(table, input.names.hole);
      logs.push_back(read_log(std::move(table), input, collars.get(), problems));
    });
  }
  Surveys surveys;
  const bool surveyed = input.survey.empty() || reading.attempt([&] {
    const Table table = read_table(input.survey, problems);
    surveys = read_surveys(table, input, problems, collars.get());
    hole_flag_used = hole_flag_used || find_column(table, input.names.hole);
  });
  reading.throw_missing(absent);
  HoleTables drillholes;
  if (logs.size() == 1) drillholes = std::move(logs[0]);
  if (logs.size() > 1)
    reading.attempt([&] { drillholes = merged_logs(std::move(logs), input.codes, problems.progress()); });
  if (!collars) return drillholes;
  reading.attempt([&] {
    if (!hole_flag_used) std::ignore = named_column(collars->table(), input.names.hole);
    if (surveyed) complete_surveys(surveys, drillholes.holes, *collars, input, problems);
  });
  reading.throw_missing();
  trace_holes(drillholes, *collars, surveys, problems);
  drillholes.unit = collars->unit();
  return drillholes;
}

}  // namespace isolith
