#include "drillhole/drillholes.h"

#include "base/findings.h"
#include "base/text.h"
#include "drillhole/survey.h"
#include "io/column_numbers.h"
#include "io/columns.h"

namespace isolith {
namespace {

/// Where each hole starts. Only the holes that are asked for need coordinates.
class Collars {
 public:
  Collars(const Table& table, const DrillholeInput& input, Progress& progress) : table_(table) {
    const Codes holes = read_hole_names(table, input, progress);
    for (std::size_t row = 0; row < table.rows(); ++row) rows_[holes.names[holes.of_row[row]]].push_back(row);
    names_ = holes.names;
    for (const auto& [role, name] :
         {std::pair(Role::x, input.names.x), {Role::y, input.names.y}, {Role::z, input.names.z}})
      axes_.emplace_back(table, required_column(table, role, name, progress), input.codes, progress);
  }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] bool has(const std::string& hole) const { return rows_.contains(hole); }

  [[nodiscard]] Point of(const std::string& hole, Findings& repeated) const {
    const auto& rows = rows_.at(hole);
    const std::size_t first_line = table_.line(rows[0]);
    for (const std::size_t row : std::span(rows).subspan(1)) {
      if (norm(place(row) - place(rows[0])) > 1e-3) {
        throw table_.fault(
            row, fmt::format("hole {} is also on line {}, at another place. Remove or rename one.", hole,
                             first_line));
      }
      repeated.add("lines {} and {} ({})", first_line, table_.line(row), hole);
    }
    return place(rows[0]);
  }

 private:
  [[nodiscard]] Point place(std::size_t row) const {
    return {axes_[0].at(row), axes_[1].at(row), axes_[2].at(row)};
  }

  const Table& table_;
  std::map<std::string, std::vector<std::size_t>> rows_;
  std::vector<std::string> names_;
  std::vector<Measures> axes_;
};

/// The holes of the interval table, as yet without traces.
Drillholes read_logs(const DrillholeInput& input, const Collars& collars, Progress& progress) {
  Drillholes logs{.table = read_table(input.intervals, progress)};
  const Table& table = logs.table;
  logs.place_columns = {required_column(table, Role::hole, if_present(table, input.names.hole), progress),
                        required_column(table, Role::from, input.names.from, progress),
                        required_column(table, Role::to, input.names.to, progress)};
  const Codes holes = read_hole_names(table, input, progress);
  const Measures tops(table, logs.place_columns[1], input.codes, progress);
  const Measures bottoms(table, logs.place_columns[2], input.codes, progress);
  std::vector<bool> known, reported(holes.names.size());
  for (const auto& name : holes.names) {
    logs.holes.push_back({name, Trace(), {}});
    known.push_back(collars.has(name));
  }
  Findings unknown;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const int hole = holes.of_row[row];
    const std::string& name = holes.names[hole];
    if (!known[hole] && !input.skip_unknown_holes) {
      throw table.fault(row,
                        fmt::format("hole {} is not in {}{}. Correct it, or give --skip-unknown-holes.", name,
                                    input.collar.string(), closest_name_hint(name, collars.names())));
    }
    if (!known[hole]) {
      if (!reported[hole]) unknown.add("line {} ({})", table.line(row), name);
      reported[hole] = true;
      continue;
    }
    const Interval interval{tops.at(row), bottoms.at(row), row};
    if (interval.from < 0 || interval.to < interval.from || interval.to > 1e7) {
      throw table.fault(
          row, fmt::format("the interval runs from {} to {}, but depths start at 0 at the collar and "
                           "grow down the hole to its end.",
                           interval.from, interval.to));
    }
    logs.holes[hole].intervals.push_back(interval);
  }
  unknown.warn(progress, table.source(), "holes that are not in " + input.collar.string(),
               "They are left out.");
  std::erase_if(logs.holes, [](const Drillhole& hole) { return hole.intervals.empty(); });
  if (logs.holes.empty())
    throw InputError(fmt::format("no hole of {} is in {}.", table.source(), input.collar.string()));
  for (auto& hole : logs.holes)
    std::ranges::sort(hole.intervals, {}, [](const Interval& i) { return std::tuple(i.from, i.to, i.row); });
  return logs;
}

void report_uncollared_surveys(const Table& table, const Collars& collars, const DrillholeInput& input,
                               Progress& progress) {
  const Codes holes = read_hole_names(table, input, progress);
  std::vector<bool> seen(holes.names.size());
  Findings unknown;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const int hole = holes.of_row[row];
    if (!seen[hole] && !collars.has(holes.names[hole]))
      unknown.add("line {} ({})", table.line(row), holes.names[hole]);
    seen[hole] = true;
  }
  unknown.warn(progress, table.source(), "holes that are not in " + input.collar.string(),
               "Their stations are not used.");
}

/// Gives the holes that have no survey the direction in the collar table, or else leaves them vertical.
void complete_surveys(Surveys& surveys, const std::vector<Drillhole>& holes, const Table& collars,
                      const DrillholeInput& input, Progress& progress) {
  if (std::ranges::all_of(holes, [&](const Drillhole& hole) { return surveys.contains(hole.name); })) return;
  const Surveys at_collar = read_collar_directions(collars, input, progress);
  if (input.survey.empty() && at_collar.empty())
    return progress.warn(
        "There is no --survey, and the collars have no azimuth and dip, so every hole is taken as vertical.");
  Findings straight, vertical;
  for (const auto& hole : holes) {
    if (surveys.contains(hole.name)) continue;
    const auto found = at_collar.find(hole.name);
    (found == at_collar.end() ? vertical : straight).add("{}", hole.name);
    if (found != at_collar.end()) surveys.insert(*found);
  }
  if (input.survey.empty()) {
    progress.note(fmt::format("Holes run straight, at the azimuth and dip in {}.", collars.source()));
  } else {
    straight.warn(progress, input.survey.string(), "holes with no survey",
                  "They run straight, at the collar's azimuth and dip.");
  }
  vertical.warn(progress, (input.survey.empty() ? input.collar : input.survey).string(),
                "holes with no direction", "They are taken as vertical.");
}

}  // namespace

std::vector<Interval> Drillhole::resolved(const std::function<bool(std::size_t row)>& known) const {
  auto kept = intervals;
  std::erase_if(kept, [&](const Interval& interval) { return !known(interval.row); });
  return resolve_overlaps(std::move(kept));
}

Drillholes read_drillholes(const DrillholeInput& input, Progress& progress) {
  if (input.collar.empty()) throw ParameterError("collar", "drillholes need a table of collars.");
  if (input.intervals.empty()) throw ParameterError("intervals", "drillholes need a table of intervals.");
  const Table collar_table = read_table(input.collar, progress);
  const Collars collars(collar_table, input, progress);
  Drillholes drillholes = read_logs(input, collars, progress);
  bool hole_flag_used = input.names.hole.empty() || find_column(drillholes.table, input.names.hole);
  Surveys surveys;
  if (!input.survey.empty()) {
    const Table table = read_table(input.survey, progress);
    surveys = read_surveys(table, input, progress);
    report_uncollared_surveys(table, collars, input, progress);
    hole_flag_used = hole_flag_used || find_column(table, input.names.hole);
  }
  if (!hole_flag_used) std::ignore = named_column(collar_table, input.names.hole);
  complete_surveys(surveys, drillholes.holes, collar_table, input, progress);
  Findings repeated;
  for (auto& hole : drillholes.holes) hole.trace = Trace(collars.of(hole.name, repeated), surveys[hole.name]);
  repeated.warn(progress, collar_table.source(), "duplicate collars", "The first of each is used.");
  if (const std::size_t unlogged = collars.names().size() - drillholes.holes.size(); unlogged > 0) {
    progress.note(fmt::format("{} has no intervals for {} of the {} holes.", drillholes.table.source(),
                              unlogged, collars.names().size()));
  }
  return drillholes;
}

}  // namespace isolith
