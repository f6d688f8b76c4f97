#include "formats/drillholes/survey.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/field_table.h"
#include "data/intervals.h"
#include "formats/drillholes/collars.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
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

/// Empty after a gathered error. Without depths the row is a collar's.
std::optional<SurveyRow> survey_row(const std::optional<Measures>& depths, const Measures& azimuths,
                                    const Measures& dips, std::size_t row, const std::string& hole,
                                    const Problems& problems) {
  const auto within = [&](const Measures& column, const char* what, double minimum, double maximum,
                          const char* rule) {
    auto number = column.read(row, problems);
    if (!number || (*number >= minimum && *number <= maximum)) return number;
    problems.fail(
        "impossible surveys",
        dips.table().fault(row, fmt::format("the {} is {} in hole {}, but {}.", what, *number, hole, rule)));
    return std::optional<double>();
  };
  const auto depth = depths ? within(*depths, "depth", 0, 1e7, "depths run from 0 at the collar") : 0.0;
  const auto dip = within(dips, "dip", -90, 90, "dips are degrees from the horizontal, -90 to 90");
  const auto azimuth = std::abs(dip.value_or(0)) == 90 && azimuths.blank(row)
                           ? 0.0
                           : within(azimuths, "azimuth", -360, 720, "azimuths are degrees, 0 to 360");
  if (!depth || !dip || !azimuth) return std::nullopt;
  return SurveyRow{*depth, *azimuth, *dip, row};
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

/// Without a column of depths the table is of collars, whose dips are optional.
SurveyRows survey_rows(const Table& table, std::optional<std::size_t> depth_column,
                       std::size_t azimuth_column, std::size_t dip_column, const DrillholeInput& input,
                       const Problems& problems, Collars* collars) {
  const Codes holes = read_hole_names(table, input, problems, collars);
  const Measures azimuths(table, azimuth_column, input.codes, problems);
  const Measures dips(table, dip_column, input.codes, problems);
  std::optional<Measures> depths;
  if (depth_column) depths.emplace(table, *depth_column, input.codes, problems);
  if (depths && collars != nullptr) collars->convert(*depths);
  SurveyRows rows;
  Doubts too_deep(problems), turned(problems);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (holes.of_row[row] == no_category || (!depths && dips.blank(row))) continue;
    const std::string& name = holes.names[holes.of_row[row]];
    auto& stations = rows[name];
    const auto each = survey_row(depths, azimuths, dips, row, name, problems);
    if (!each) continue;
    stations.push_back(*each);
    const std::size_t line = table.line(row);
    if (const auto end = collars != nullptr ? collars->end_above(name, each->depth) : std::nullopt)
      too_deep.add(line, "line {} ({} at {}, which ends at {})", line, name, each->depth, *end);
    if (each->azimuth < 0 || each->azimuth > 360)
      turned.add(line, "line {} ({}, {})", line, name, each->azimuth);
  }
  too_deep.warn(table.source(), "stations past the end of the hole", "They are used as they are.");
  turned.warn(table.source(), "azimuths outside 0 to 360", "Whole turns are added or taken off.");
  if (collars != nullptr) report_uncollared_surveys(table, holes, *collars, problems);
  for (auto& [name, hole] : rows) std::ranges::stable_sort(hole, {}, &SurveyRow::depth);
  return rows;
}

/// 1 if positive dips point down, or -1. Most holes are taken to start downwards.
double downward_sign(const SurveyRows& rows, const std::string& source, DipDown given, Progress& progress) {
  if (given != DipDown::automatic) return given == DipDown::positive ? 1 : -1;
  std::size_t above_zero = 0;
  std::size_t below_zero = 0;
  for (const auto& [name, hole] : rows) {
    const auto first = std::ranges::find_if(hole, [](const SurveyRow& row) { return row.dip != 0; });
    if (first != hole.end()) ++(first->dip > 0 ? above_zero : below_zero);
  }
  const bool positive_down = above_zero > below_zero;
  const std::size_t down = std::max(above_zero, below_zero);
  const std::size_t up = std::min(above_zero, below_zero);
  const std::string text = fmt::format(
      "{}: {} dips are taken to point down, so {} of {} holes start downwards. --dip-down {} reverses that.",
      source, positive_down ? "positive" : "negative", down, rows.size(),
      positive_down ? "negative" : "positive");
  3 * up >= down ? progress.warn(text) : progress.note(text);
  return positive_down ? 1 : -1;
}

Surveys stations_of(const SurveyRows& rows, const Table& table, DipDown dip_down, const Problems& problems) {
  if (rows.empty()) return {};
  const double sign = downward_sign(rows, table.source(), dip_down, problems.progress());
  Surveys surveys;
  Doubts repeated(problems), sharp(problems), upward(problems);
  for (const auto& [name, hole] : rows) {
    auto& stations = surveys[name];
    std::size_t previous_line = 0;
    for (const auto& each : hole) {
      const Station station{each.depth, hole_direction(each.azimuth, sign * each.dip)};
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
      if (problems.gathering() && stations.empty() && sign * each.dip < 0)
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

}  // namespace

Codes read_hole_names(const Table& table, const DrillholeInput& input, const Problems& problems,
                      const Collars* collars) {
  const std::size_t column =
      required_column(table, Role::hole, if_present(table, input.names.hole), problems.progress());
  Codes holes = read_codes(table, column);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (holes.of_row[row] != no_category) continue;
    problems.fail(
        "rows with no hole",
        table.fault(row, fmt::format("{} is empty. Give every row its hole's name.", table.name(column))));
  }
  warn_of_dates(holes, table, column, problems);
  if (collars != nullptr) collars->respell(holes, table);
  return holes;
}

Surveys read_surveys(const Table& table, const DrillholeInput& input, const Problems& problems,
                     Collars* collars) {
  Progress& progress = problems.progress();
  // Some databases log a survey as intervals, each with the direction at its top.
  auto depth = find_column(table, Role::depth, input.names.depth, progress);
  if (!depth) depth = find_column(table, Role::from, "", progress);
  if (!depth) depth = required_column(table, Role::depth, "", progress);
  const std::size_t azimuth = required_column(table, Role::azimuth, input.names.azimuth, progress);
  const std::size_t dip = required_column(table, Role::dip, input.names.dip, progress);
  return stations_of(survey_rows(table, depth, azimuth, dip, input, problems, collars), table, input.dip_down,
                     problems);
}

Surveys read_collar_directions(const Table& table, const DrillholeInput& input, const Problems& problems) {
  const auto find = [&](Role role, const std::string& given) {
    return find_column(table, role, input.survey.empty() ? given : if_present(table, given),
                       problems.progress());
  };
  const auto azimuth = find(Role::azimuth, input.names.azimuth);
  const auto dip = find(Role::dip, input.names.dip);
  if (!azimuth || !dip) return {};
  return stations_of(survey_rows(table, std::nullopt, *azimuth, *dip, input, problems, nullptr), table,
                     input.dip_down, problems);
}

}  // namespace isolith
