#include "drillhole/survey.h"

#include <numbers>

#include "base/field_table.h"
#include "base/findings.h"
#include "drillhole/intervals.h"
#include "io/column_numbers.h"
#include "io/columns.h"

namespace isolith {
namespace {

struct SurveyRow {
  double depth = 0;
  double azimuth = 0;
  double dip = 0;
  std::size_t row = 0;
};

using SurveyRows = std::map<std::string, std::vector<SurveyRow>>;

/// Without a column of depths the table is of collars, whose dips are optional.
SurveyRows survey_rows(const Table& table, std::optional<std::size_t> depth_column,
                       std::size_t azimuth_column, std::size_t dip_column, const DrillholeInput& input,
                       Progress& progress) {
  const Codes holes = read_hole_names(table, input, progress);
  const Measures azimuths(table, azimuth_column, input.codes, progress);
  const Measures dips(table, dip_column, input.codes, progress);
  std::optional<Measures> depths;
  if (depth_column) depths.emplace(table, *depth_column, input.codes, progress);
  SurveyRows rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!depths && dips.blank(row)) continue;
    const double depth = depths ? depths->at(row) : 0;
    const double dip = dips.at(row);
    if (depth < 0)
      throw table.fault(row, fmt::format("the depth is {}, but depths run from 0 at the collar.", depth));
    if (std::abs(dip) > 90) {
      throw table.fault(
          row, fmt::format("the dip is {}, but dips are degrees from the horizontal, -90 to 90.", dip));
    }
    const double azimuth = std::abs(dip) == 90 && azimuths.blank(row) ? 0 : azimuths.at(row);
    if (azimuth < -360 || azimuth > 720)
      throw table.fault(row, fmt::format("the azimuth is {}, but azimuths are degrees, 0 to 360.", azimuth));
    rows[holes.names[holes.of_row[row]]].push_back({depth, azimuth, dip, row});
  }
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

Surveys stations_of(const SurveyRows& rows, const Table& table, DipDown dip_down, Progress& progress) {
  if (rows.empty()) return {};
  const double sign = downward_sign(rows, table.source(), dip_down, progress);
  Surveys surveys;
  Findings repeated, sharp;
  for (const auto& [name, hole] : rows) {
    auto& stations = surveys[name];
    std::size_t previous_line = 0;
    for (const auto& each : hole) {
      const Station station{each.depth, hole_direction(each.azimuth, sign * each.dip)};
      const std::size_t line = table.line(each.row);
      if (!stations.empty()) {
        if (each.depth - stations.back().depth < depth_tolerance) {
          repeated.add("lines {} and {} ({} at {})", previous_line, line, name, each.depth);
          continue;
        }
        const double turn = dogleg(stations.back().direction, station.direction) * 180 / std::numbers::pi;
        if (turn > 179) {
          throw table.fault(each.row,
                            fmt::format("hole {} points straight back at line {}. Check the signs of "
                                        "the dips.",
                                        name, previous_line));
        }
        if (turn > 30) sharp.add("lines {} and {} ({}, {:.0f} degrees)", previous_line, line, name, turn);
      }
      stations.push_back(station);
      previous_line = line;
    }
  }
  repeated.warn(progress, table.source(), "duplicate stations", "The first of each is used.");
  sharp.warn(progress, table.source(), "sharp turns between stations", "They are used as they are.");
  return surveys;
}

}  // namespace

Codes read_hole_names(const Table& table, const DrillholeInput& input, Progress& progress) {
  const std::size_t column =
      required_column(table, Role::hole, if_present(table, input.names.hole), progress);
  Codes holes = read_codes(table, column);
  if (const auto empty = std::ranges::find(holes.of_row, no_category); empty != holes.of_row.end()) {
    throw table.fault(empty - holes.of_row.begin(),
                      fmt::format("{} is empty. Give every row its hole's name.", table.name(column)));
  }
  return holes;
}

Surveys read_surveys(const Table& table, const DrillholeInput& input, Progress& progress) {
  // Some databases log a survey as intervals, each with the direction at its top.
  auto depth = find_column(table, Role::depth, input.names.depth, progress);
  if (!depth) depth = find_column(table, Role::from, "", progress);
  if (!depth) depth = required_column(table, Role::depth, "", progress);
  const std::size_t azimuth = required_column(table, Role::azimuth, input.names.azimuth, progress);
  const std::size_t dip = required_column(table, Role::dip, input.names.dip, progress);
  return stations_of(survey_rows(table, depth, azimuth, dip, input, progress), table, input.dip_down,
                     progress);
}

Surveys read_collar_directions(const Table& table, const DrillholeInput& input, Progress& progress) {
  const auto find = [&](Role role, const std::string& given) {
    return find_column(table, role, input.survey.empty() ? given : if_present(table, given), progress);
  };
  const auto azimuth = find(Role::azimuth, input.names.azimuth);
  const auto dip = find(Role::dip, input.names.dip);
  if (!azimuth || !dip) return {};
  return stations_of(survey_rows(table, std::nullopt, *azimuth, *dip, input, progress), table, input.dip_down,
                     progress);
}

}  // namespace isolith
