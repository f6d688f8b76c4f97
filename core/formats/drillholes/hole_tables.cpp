#include "formats/drillholes/hole_tables.h"

#include <algorithm>
#include <memory>
#include <tuple>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/drillholes/collar_faults.h"
#include "formats/drillholes/collars.h"
#include "formats/drillholes/hole_sheets.h"
#include "formats/drillholes/survey.h"
#include "formats/tables/columns.h"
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

std::optional<Interval> logged_interval(const Measures& tops, const Measures& bottoms, std::size_t row,
                                        const std::string& hole, const Problems& problems) {
  const auto from = tops.read(row, problems), to = bottoms.read(row, problems);
  if (!from || !to) return std::nullopt;
  if (*from >= 0 && *to >= *from && *to <= 1e7) return Interval{*from, *to, row};
  problems.fail(
      "intervals with impossible depths",
      tops.table().fault(row, fmt::format("the interval runs from {} to {} in hole {}, but depths start "
                                          "at 0 at the collar and grow down the hole to its end.",
                                          *from, *to, hole)));
  return std::nullopt;
}

/// The holes of the interval table, as yet without traces.
HoleTables read_logs(const DrillholeInput& input, Collars* collars, const Problems& problems) {
  Progress& progress = problems.progress();
  HoleTables logs{.table = read_table(input.intervals, problems)};
  const Table& table = logs.table;
  logs.place_columns = {required_column(table, Role::hole, if_present(table, input.names.hole), progress),
                        required_column(table, Role::from, input.names.from, progress),
                        required_column(table, Role::to, input.names.to, progress)};
  const Codes holes = read_hole_names(table, input, problems, collars);
  Measures tops(table, logs.place_columns[1], input.codes, problems);
  Measures bottoms(table, logs.place_columns[2], input.codes, problems);
  if (collars != nullptr) {
    collars->convert(tops);
    collars->convert(bottoms);
  }
  const auto known = collared_holes(holes, table, collars, input, problems);
  for (const auto& name : holes.names) logs.holes.push_back({name, Trace(), {}});
  Doubts too_deep(problems);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const int hole = holes.of_row[row];
    if (hole == no_category || (!known[hole] && input.skip_unknown_holes)) continue;
    const std::string& name = holes.names[hole];
    const auto interval = logged_interval(tops, bottoms, row, name, problems);
    if (!interval) continue;
    logs.holes[hole].intervals.push_back(*interval);
    if (const auto end = collars != nullptr ? collars->end_above(name, interval->to) : std::nullopt)
      too_deep.add(table.line(row), "line {} ({} to {}, which ends at {})", table.line(row), name,
                   interval->to, *end);
  }
  too_deep.warn(table.source(), "intervals past the end of the hole", "They are used as they are.");
  std::erase_if(logs.holes, [](const LoggedHole& hole) { return hole.intervals.empty(); });
  if (logs.holes.empty() && !problems.gathering())
    throw InputError(fmt::format("no hole of {} is in {}.", table.source(), input.collar.string()));
  for (auto& hole : logs.holes)
    std::ranges::sort(hole.intervals, {}, [](const Interval& i) { return std::tuple(i.from, i.to, i.row); });
  return logs;
}

/// Gives the holes that have no survey the direction in the collar table, or else leaves them vertical.
void complete_surveys(Surveys& surveys, const std::vector<LoggedHole>& holes, const Collars& collars,
                      const DrillholeInput& input, const Problems& problems) {
  if (std::ranges::all_of(holes, [&](const LoggedHole& hole) { return surveys.contains(hole.name); })) return;
  const std::string& source = collars.table().source();
  const Surveys at_collar = read_collar_directions(collars.table(), input, problems);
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
  if (problems.gathering()) return report_collar_faults(collars, drillholes.holes, problems);
  repeated.warn(collars.table().source(), "duplicate collars", "The first of each is used.");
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
  const char* const unreadable = "unreadable tables";
  std::unique_ptr<Collars> collars;
  problems.attempt(unreadable, [&] { collars = std::make_unique<Collars>(input, problems); });
  HoleTables drillholes;
  problems.attempt(unreadable, [&] { drillholes = read_logs(input, collars.get(), problems); });
  bool hole_flag_used = input.names.hole.empty() || find_column(drillholes.table, input.names.hole);
  Surveys surveys;
  const bool surveyed = input.survey.empty() || problems.attempt(unreadable, [&] {
    const Table table = read_table(input.survey, problems);
    surveys = read_surveys(table, input, problems, collars.get());
    hole_flag_used = hole_flag_used || find_column(table, input.names.hole);
  });
  if (!collars) return drillholes;
  problems.attempt(unreadable, [&] {
    if (!hole_flag_used) std::ignore = named_column(collars->table(), input.names.hole);
    if (surveyed) complete_surveys(surveys, drillholes.holes, *collars, input, problems);
  });
  trace_holes(drillholes, *collars, surveys, problems);
  if (collars) drillholes.unit = collars->unit();
  return drillholes;
}

}  // namespace isolith
