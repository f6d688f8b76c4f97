#include "formats/drillholes/survey.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <numbers>
#include <set>

#include "base/field_table.h"
#include "data/intervals.h"
#include "formats/drillholes/angle_units.h"
#include "formats/drillholes/collars.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/tables/qualified_names.h"
#include "formats/tables/role_names.h"
#include "formats/tables/spellings.h"

namespace isolith {
namespace {

struct SurveyRow {
  double depth = 0;
  double azimuth = 0;
  double dip = 0;
  std::size_t row = 0;
};

using SurveyRows = std::map<std::string, std::vector<SurveyRow>>;

/// A table's columns of directions. Without depths it is the collars'.
struct SurveyColumns {
  std::optional<Measures> depths;
  Measures azimuths;
  Measures dips;
  bool from_vertical = false;

  /// Empty after a gathered error. The dip is from the horizontal, and the azimuth is no_data if it is
  /// absent.
  [[nodiscard]] std::optional<SurveyRow> read(std::size_t row, const std::string& hole,
                                              const Problems& problems) const {
    const auto within = [&](const Measures& column, const char* what, double minimum, double maximum,
                            const char* rule) {
      auto number = column.read(row, problems);
      if (!number || (*number >= minimum && *number <= maximum)) return number;
      problems.fail("impossible surveys",
                    dips.table().fault(
                        row, fmt::format("the {} is {} in hole {}, but {}.", what, *number, hole, rule)));
      return std::optional<double>();
    };
    const auto depth = depths ? within(*depths, "depth", 0, 1e7, "depths run from 0 at the collar") : 0.0;
    const auto dip =
        from_vertical
            ? within(dips, "inclination", 0, 180, "inclinations are degrees from straight down, 0 to 180")
            : within(dips, "dip", -90, 90, "dips are degrees from the horizontal, -90 to 90");
    const auto azimuth = azimuths.absent(row)
                             ? no_data
                             : within(azimuths, "azimuth", -360, 720, "azimuths are degrees, 0 to 360");
    if (!depth || !dip || !azimuth) return std::nullopt;
    return SurveyRow{*depth, *azimuth, from_vertical ? 90 - *dip : *dip, row};
  }
};

/// How a hole's angles run, before it is known what they are measured from.
struct AngleRun {
  double depth = 0;  ///< of the first station
  double first = 0;
  double greatest = 0;
  std::optional<double> azimuth{};  ///< the largest in size
};

/// One for each hole, or none if any angle is negative.
std::map<int, AngleRun> angle_runs(const SurveyColumns& columns, const Codes& holes) {
  const Measures &angles = columns.dips, &azimuths = columns.azimuths;
  std::map<int, AngleRun> runs;
  for (std::size_t row = 0; row < angles.table().rows(); ++row) {
    if (!angles.has(row) || angles.absent(row) || (columns.depths && !columns.depths->has(row))) continue;
    const double depth = columns.depths ? columns.depths->at(row) : 0, angle = angles.at(row);
    if (angle < 0) return {};
    AngleRun& run = runs.try_emplace(holes.of_row[row], AngleRun{depth, angle}).first->second;
    if (depth < run.depth) {
      run.depth = depth;
      run.first = angle;
    }
    run.greatest = std::max(run.greatest, angle);
    if (azimuths.has(row) && !azimuths.absent(row))
      run.azimuth = std::max(run.azimuth.value_or(0), std::abs(azimuths.at(row)));
  }
  return runs;
}

/// Whether the angles are measured from straight down. Wells' inclinations are; mines use the same word for
/// dips, and drill flat holes underground. So it takes the headings of a well, or holes that run as wells do.
bool measured_from_vertical(const SurveyColumns& columns, const Codes& holes, const DrillholeInput& input,
                            Progress& progress) {
  if (input.dip_from != DipFrom::automatic) return input.dip_from == DipFrom::vertical;
  if (input.dip_down != DipDown::automatic) return false;
  const Table& table = columns.dips.table();
  const std::string& name = table.name(columns.dips.column());
  const auto runs = angle_runs(columns, holes);
  // AGS defines its inclinations from the horizontal.
  if (runs.empty() || name_has_any(name, "hornincl locaincl")) return false;
  const auto share = [&](auto holds) {
    return static_cast<double>(std::ranges::count_if(runs, [&](auto& hole) { return holds(hole.second); })) /
           static_cast<double>(runs.size());
  };
  const auto starting_under = [&](double limit) {
    return share([limit](const AngleRun& run) { return run.first < limit; });
  };
  const bool zenith = name_has_any(name, "zenit devi vertical зенит 顶角 井斜");
  const bool either = !name_has_any(name, "dip horiz") && name_has_any(name, "inc angle угол");
  const bool well_headings =
      columns.depths &&
      (name_has_any(table.name(columns.depths->column()), "measureddepth") ||
       name_key(table.name(columns.depths->column())).starts_with("md") ||
       std::ranges::any_of(table.header().names, [](auto& each) { return name_has_any(each, "tvd"); }));
  // A well is spudded plumb, and then builds angle or has no azimuth to speak of.
  const bool plumb = starting_under(5) >= 0.9;
  const bool builds = share([](const AngleRun& run) {
                        return run.greatest >= run.first + 1 || run.azimuth.value_or(0) == 0;
                      }) > 0.5;
  // A level hole cannot do without an azimuth.
  const bool zero_is_down = share([](const AngleRun& run) { return run.greatest == 0 && !run.azimuth; }) > 0;
  const bool of_wells = well_headings || zero_is_down || (plumb && builds);
  const bool vertical = zenith || (either && of_wells && starting_under(45) > 0.5);
  if (!vertical && !either && starting_under(10) <= 0.5) return false;
  const std::string text =
      fmt::format("{}: {} is taken as the angle from the {}, so 0 is {}. --dip-from {} reverses that.",
                  table.source(), name, vertical ? "vertical" : "horizontal",
                  vertical ? "straight down" : "level", vertical ? "horizontal" : "vertical");
  const bool clear = zenith || (either && (well_headings ? plumb : starting_under(50) <= 0.5));
  clear ? progress.note(text) : progress.warn(text);
  return vertical;
}

/// Gives the stations that have only a dip, as acid tests and readings near magnetic rock do, the azimuth
/// between those above and below. False if the hole is inclined and has no azimuth at all.
bool fill_azimuths(std::vector<SurveyRow>& hole, const std::string& name, const Table& table,
                   Doubts& filled) {
  std::vector<SurveyRow> known;
  std::ranges::copy_if(hole, std::back_inserter(known),
                       [](const SurveyRow& each) { return !std::isnan(each.azimuth); });
  for (SurveyRow& each : hole) {
    if (!std::isnan(each.azimuth)) continue;
    each.azimuth = 0;
    if (std::abs(each.dip) == 90) continue;
    if (known.empty()) return false;
    const auto next = std::ranges::upper_bound(known, each.depth, {}, &SurveyRow::depth);
    const SurveyRow &above = next == known.begin() ? *next : *(next - 1),
                    &below = next == known.end() ? above : *next;
    const double share =
        below.depth > above.depth ? (each.depth - above.depth) / (below.depth - above.depth) : 0;
    each.azimuth = above.azimuth + share * std::remainder(below.azimuth - above.azimuth, 360);
    filled.add(table.line(each.row), "line {} ({})", table.line(each.row), name);
  }
  return true;
}

void report_uncollared_surveys(const Table& table, const Codes& holes, const Collars& collars,
                               const Problems& problems) {
  const auto first = first_rows(holes);
  Doubts unknown(problems);
  for (std::size_t k = 0; k < first.size(); ++k) {
    const std::size_t line = table.line(first[k]);
    if (!collars.has(holes.names[k])) unknown.add(line, "line {} ({})", line, holes.names[k]);
  }
  unknown.warn(table.source(), "holes that are not in " + collars.table().source(),
               "Their stations are not used.");
}

/// The collars' table has no `collars` beside it, and its dips are optional.
SurveyRows survey_rows(const SurveyColumns& columns, const Codes& holes, const Problems& problems,
                       const Collars* collars) {
  const Table& table = columns.dips.table();
  SurveyRows rows;
  Doubts too_deep(problems), turned(problems), empty(problems), filled(problems);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (holes.of_row[row] == no_category) continue;
    const std::string& name = holes.names[holes.of_row[row]];
    const std::size_t line = table.line(row);
    if (columns.dips.absent(row)) {
      if (columns.depths) empty.add(line, "line {} ({})", line, name);
      continue;
    }
    auto& stations = rows[name];
    const auto each = columns.read(row, name, problems);
    if (!each) continue;
    stations.push_back(*each);
    if (const auto end = collars != nullptr ? collars->end_above(name, each->depth) : std::nullopt)
      too_deep.add(line, "line {} ({} at {}, which ends at {})", line, name, each->depth, *end);
    if (each->azimuth < 0 || each->azimuth > 360)
      turned.add(line, "line {} ({}, {})", line, name, each->azimuth);
  }
  for (auto& [name, hole] : rows) {
    std::ranges::stable_sort(hole, {}, &SurveyRow::depth);
    if (fill_azimuths(hole, name, table, filled)) continue;
    problems.fail(
        "missing or unreadable numbers",
        table.fault(hole[0].row,
                    fmt::format("{} is empty, and hole {} is not vertical. Fill it in, or remove the row.",
                                table.name(columns.azimuths.column()), name)));
    hole.clear();
  }
  empty.warn(table.source(), "stations with no dip", "They are skipped.");
  filled.warn(table.source(), "stations with no azimuth", "It is taken from the stations above and below.");
  too_deep.warn(table.source(), "stations past the end of the hole", "They are used as they are.");
  turned.warn(table.source(), "azimuths outside 0 to 360", "Whole turns are added or taken off.");
  if (collars != nullptr) report_uncollared_surveys(table, holes, *collars, problems);
  return rows;
}

/// Whether the holes that would go up cannot: most would rise above every collar, and there are none of the
/// shallow holes that underground drilling has.
bool would_rise_into_air(const SurveyRows& rows, double sign, const Collars* collars) {
  std::size_t up = 0, in_air = 0;
  for (const auto& [name, hole] : rows) {
    if (hole.empty()) continue;
    if (collars == nullptr || std::abs(hole[0].dip) < 30) return false;
    if (sign * hole[0].dip > 0) continue;
    ++up;
    const double rise = hole.back().depth * std::sin(std::abs(hole[0].dip) * std::numbers::pi / 180);
    in_air += rise > collars->below_highest(name).value_or(rise);
  }
  // One or two such holes are a slip of the pen, or real, and get a warning of their own.
  return in_air > 2 && 2 * in_air > up;
}

/// Which dips point down. Most holes are taken to start downwards.
DipDown downward_dips(const SurveyRows& rows, const std::string& source, const Collars* collars,
                      Progress& progress) {
  std::size_t above_zero = 0;
  std::size_t below_zero = 0;
  for (const auto& [name, hole] : rows) {
    const auto first = std::ranges::find_if(hole, [](const SurveyRow& row) { return row.dip != 0; });
    if (first != hole.end()) ++(first->dip > 0 ? above_zero : below_zero);
  }
  const bool positive_down = above_zero > below_zero;
  const std::size_t down = std::max(above_zero, below_zero);
  const std::size_t up = std::min(above_zero, below_zero);
  if (would_rise_into_air(rows, positive_down ? 1 : -1, collars)) {
    progress.warn(
        fmt::format("{}: {} holes have positive dips and {} negative. All are taken to go down, since they "
                    "are steep and would otherwise rise above every collar. If some do go up, give "
                    "--dip-down positive or negative.",
                    source, above_zero, below_zero));
    return DipDown::both;
  }
  const std::string text = fmt::format(
      "{}: {} dips are taken to point down, so {} of {} holes start downwards. --dip-down {} reverses "
      "that{}.",
      source, positive_down ? "positive" : "negative", down, rows.size(),
      positive_down ? "negative" : "positive", up > 0 ? ", and --dip-down both sends every hole down" : "");
  3 * up >= down ? progress.warn(text) : progress.note(text);
  return positive_down ? DipDown::positive : DipDown::negative;
}

Surveys stations_of(const SurveyRows& rows, const Table& table, DipDown dip_down, const Problems& problems) {
  const auto downward = [&](double dip) {
    return dip_down == DipDown::both ? std::abs(dip) : dip_down == DipDown::positive ? dip : -dip;
  };
  Surveys surveys;
  Doubts repeated(problems), sharp(problems), upward(problems);
  for (const auto& [name, hole] : rows) {
    auto& stations = surveys[name];
    std::size_t previous_line = 0;
    for (const auto& each : hole) {
      const Station station{each.depth, hole_direction(each.azimuth, downward(each.dip))};
      const std::size_t line = table.line(each.row);
      if (!stations.empty()) {
        if (each.depth - stations.back().depth < depth_tolerance) {
          repeated.add(line, "lines {} and {} ({} at {})", previous_line, line, name, each.depth);
          continue;
        }
        const double turn = dogleg(stations.back().direction, station.direction) * 180 / std::numbers::pi;
        if (turn > 179) {
          problems.fail(
              "impossible surveys",
              table.fault(each.row,
                          fmt::format("hole {} points straight back at line {}. Check the signs of the dips.",
                                      name, previous_line)));
          continue;
        }
        if (turn > 30)
          sharp.add(line, "lines {} and {} ({}, {:.0f} degrees)", previous_line, line, name, turn);
      }
      if (stations.empty() && downward(each.dip) < 0)
        upward.add(line, "line {} ({}, dip {})", line, name, each.dip);
      stations.push_back(station);
      previous_line = line;
    }
  }
  repeated.warn(table.source(), "duplicate stations", "The first of each is used.");
  sharp.warn(table.source(), "sharp turns between stations", "They are used as they are.");
  upward.warn(table.source(), "holes that start upwards",
              "That may be right underground; if not, the dip has the wrong sign.");
  return surveys;
}

Surveys surveys_in(SurveyColumns columns, const Codes& holes, const DrillholeInput& input,
                   const Problems& problems, const Collars* collars) {
  const Table& table = columns.dips.table();
  for (Measures* angles : {&columns.azimuths, &columns.dips})
    angles->scale(degrees_per_unit(table, angles->column(), problems.progress()));
  columns.from_vertical = measured_from_vertical(columns, holes, input, problems.progress());
  const SurveyRows rows = survey_rows(columns, holes, problems, collars);
  if (rows.empty()) return {};
  DipDown down = columns.from_vertical ? DipDown::positive : input.dip_down;
  if (down == DipDown::automatic) down = downward_dips(rows, table.source(), collars, problems.progress());
  return stations_of(rows, table, down, problems);
}

/// The names to ask for as a survey's depth, azimuth and dip. Where just one is unknown, and just one column
/// is left whose values could be it, that is taken.
std::array<std::string, 3> survey_names(const Table& table, const std::string& hole, Role depth,
                                        const ColumnNames& names, Progress& progress) {
  std::array given{names.depth, names.azimuth, names.dip};
  const std::array roles{depth, Role::azimuth, Role::dip};
  if (!has_columns(table, {{Role::hole, hole}})) return given;
  Progress quiet;
  std::set<std::optional<std::size_t>> taken{required_column(table, Role::hole, hole, quiet),
                                             find_column(table, Role::to, "", quiet)};
  std::vector<std::size_t> unknown, left;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const auto column =
        given[i].empty() ? find_column(table, roles[i], "", quiet) : find_column(table, given[i]);
    if (!column) unknown.push_back(i);
    taken.insert(column);
  }
  if (unknown.size() != 1 || !given[unknown[0]].empty()) return given;
  const Role role = roles[unknown[0]];
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (!taken.contains(k) && values_suit(table, k, role)) left.push_back(k);
  }
  if (left.size() != 1) return given;
  progress.warn(fmt::format(
      "{}: the {} are taken from \"{}\", the only column left that could hold them; --{} chooses.",
      table.source(), names_of(role).meaning, table.name(left[0]), names_of(role).flag));
  given[unknown[0]] = table.name(left[0]);
  return given;
}

/// Says what is lost where the collars have only half of a direction, several that could be it, or one that
/// may be of something else.
void warn_of_unused_directions(const Table& table, std::optional<std::size_t> dip, const MissingCodes& codes,
                               Progress& progress) {
  if (dip) {
    const Measures dips(table, *dip, codes, progress);
    bool inclined = false;
    for (std::size_t row = 0; row < table.rows(); ++row)
      inclined = inclined || (dips.has(row) && !dips.absent(row) && std::abs(dips.at(row)) != 90);
    if (!inclined) return;
  }
  auto unused = lookalike_columns(table, Role::azimuth);
  for (const std::size_t k : dip ? std::vector{*dip} : lookalike_columns(table, Role::dip)) {
    if (std::ranges::count(unused, k) == 0) unused.push_back(k);
  }
  if (unused.empty()) return;
  progress.warn(
      fmt::format("{}: the holes' directions are not taken from {}. To use them, name one column of azimuths "
                  "and one of dips with --azimuth and --dip.",
                  table.source(), quoted_names(table, unused)));
}

}  // namespace

std::string hole_column_name(const Table& table, const DrillholeInput& input, const Collars* collars,
                             Progress& progress) {
  std::string given(if_present(table, input.names.hole));
  if (collars == nullptr || has_columns(table, {{Role::hole, given}})) return given;
  std::vector<std::size_t> fitting;
  for (std::size_t k = 0; k < table.columns(); ++k) {
    std::size_t known = 0;
    for (std::size_t row = 0; row < table.rows(); ++row)
      known += collars->has(plain_code(table.cell(row, k)));
    if (2 * known > table.rows()) fitting.push_back(k);
  }
  if (fitting.size() != 1) return given;
  progress.note(fmt::format("{}: the hole names are taken from \"{}\", which has those of the collars.",
                            table.source(), table.name(fitting[0])));
  return table.name(fitting[0]);
}

Codes read_hole_names(const Table& table, std::span<const std::size_t> columns, const Problems& problems,
                      const Collars* collars) {
  const std::size_t column = columns[0];
  Codes holes = read_codes(table, column);
  Doubts remarks(problems);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (holes.of_row[row] != no_category) continue;
    if (std::ranges::all_of(columns, [&](std::size_t k) { return table.cell(row, k).empty(); })) {
      remarks.add(table.line(row), "line {}", table.line(row));
      continue;
    }
    problems.fail(
        "rows with no hole",
        table.fault(row, fmt::format("{} is empty. Give every row its hole's name.", table.name(column))));
  }
  remarks.warn(table.source(), "rows with neither a hole nor a place", "They are skipped.");
  warn_of_dates(holes, table, column, problems);
  if (collars != nullptr) collars->respell(holes, table);
  return holes;
}

Surveys read_surveys(const Table& table, const DrillholeInput& input, const Problems& problems,
                     Collars* collars) {
  Progress& progress = problems.progress();
  const ColumnNames& names = input.names;
  // Some databases log a survey as intervals, each with the direction at its top.
  const bool at_tops =
      names.depth.empty() && likeness(table, {{Role::depth, ""}}) < likeness(table, {{Role::from, ""}});
  const std::string hole = hole_column_name(table, input, collars, progress);
  const Role depth = at_tops ? Role::from : Role::depth;
  const auto given = survey_names(table, hole, depth, names, progress);
  const auto found = required_columns(
      table, {{Role::hole, hole}, {depth, given[0]}, {Role::azimuth, given[1]}, {Role::dip, given[2]}},
      progress);
  const Codes holes = read_hole_names(table, found, problems, collars);
  const auto column = [&](std::size_t k) { return Measures(table, found[k], input.codes, problems); };
  SurveyColumns columns{column(1), column(2), column(3)};
  if (collars != nullptr) collars->convert(*columns.depths);
  return surveys_in(std::move(columns), holes, input, problems, collars);
}

Surveys read_collar_directions(const Collars& collars, const DrillholeInput& input,
                               const Problems& problems) {
  const Table& table = collars.table();
  const auto find = [&](Role role, const std::string& given) {
    return find_column(table, role, input.survey.empty() ? given : if_present(table, given),
                       problems.progress());
  };
  const auto azimuth = find(Role::azimuth, input.names.azimuth);
  const auto dip = find(Role::dip, input.names.dip);
  if (!azimuth || !dip) {
    warn_of_unused_directions(table, dip, input.codes, problems.progress());
    return {};
  }
  return surveys_in(
      {std::nullopt, {table, *azimuth, input.codes, problems}, {table, *dip, input.codes, problems}},
      collars.holes(), input, problems, nullptr);
}

}  // namespace isolith
