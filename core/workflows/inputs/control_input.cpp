#include "workflows/inputs/control_input.h"

#include "base/text.h"
#include "formats/geology/faults_file.h"
#include "formats/geology/intercepts_file.h"
#include "formats/samples/read_orientations.h"
#include "formats/samples/sample_tables.h"
#include "formats/surfaces/surface_file.h"
#include "formats/tables/columns.h"
#include "workflows/inputs/surface_input.h"

namespace isolith {
namespace {

std::optional<std::size_t> first_column_of(const Table& table, const std::vector<std::string>& names) {
  for (const auto& name : names) {
    if (const auto column = name.empty() ? std::nullopt : find_column(table, name)) return column;
  }
  return std::nullopt;
}

}  // namespace

Parameters parameters_of(ControlInput& input) {
  const Parameters topography = parameters_of(static_cast<TopographyInput&>(input));
  const Parameters own{
      parameter(
          "geology", input.geology,
          {.help = "The geology.toml of an earlier model, or your own. What it states is fitted without a "
                   "search, and the rest is inferred",
           .may_be_superseded = true}),
      parameter("intercepts", input.intercepts,
                {.help = "A table that says which vein or seam each intercept is in: hole, from, to, rock "
                         "and sheet, as in an earlier model's intercepts.csv",
                 .may_be_superseded = true}),
      topography[0],
      topography[1],
      parameter("interpretation", input.interpretation,
                {.help = "A table of drawn points and lines to use as data: x, y, z, line, and either "
                         "the rock, or above and below, or inside and outside"}),
      parameter("dips", input.dips,
                {.help = "A table of dips for the anisotropy to follow: x, y, z, dip and dip direction "
                         "or strike, or normals nx, ny, nz"}),
      parameter("guide", input.guide,
                {.help = "A surface for the anisotropy to follow, in any form that --topography takes"}),
      faults_parameter(input.faults),
      surface_points_parameter(input.surface_points)};
  return own + parameters_of(input.trends);
}

GeologyFile read_stated_geology(const ControlInput& input, SampleInput& samples, const SampleColumns& columns,
                                Progress& progress) {
  GeologyFile file = input.geology.empty() ? GeologyFile() : read_geology(input.geology, progress);
  if (!input.intercepts.empty()) read_intercepts(input.intercepts, file.geology, progress);
  if (file.composite && !samples.composite && samples.given() &&
      with_workbook_opened(samples, columns, progress).points.empty())
    samples.composite = file.composite;
  return file;
}

std::vector<Stroke> read_strokes(const ControlInput& input, const SampleInput& spelling,
                                 const std::string& category, Progress& progress) {
  if (input.interpretation.empty()) return {};
  const Table table = read_table(input.interpretation, progress);
  const auto places = read_places(table, spelling, progress);
  const auto text = [&](std::size_t row, const std::optional<std::size_t>& column) {
    return column ? plain_code(table.cell(row, *column)) : "";
  };
  const auto line = first_column_of(table, {"line", "polyline", "string"});
  const auto rock = first_column_of(table, {category, "category", "rock"});
  const auto above = first_column_of(table, {"above"}), below = first_column_of(table, {"below"});
  const auto inside = first_column_of(table, {"inside"}), outside = first_column_of(table, {"outside"});

  std::vector<Stroke> strokes;
  std::vector<std::pair<std::size_t, bool>> starts;  // each stroke's first row, and whether it is closed
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const bool closed = !text(row, inside).empty();
    Stroke stroke{{places[row]}, text(row, closed ? inside : above), text(row, closed ? outside : below)};
    const bool contact = !(stroke.rock + stroke.other + text(row, outside)).empty();
    if (!contact) stroke.rock = text(row, rock);
    if (row > 0 && !text(row, line).empty() && text(row, line) == text(row - 1, line)) {
      if (!stroke.rock.empty() &&
          (stroke.rock != strokes.back().rock || stroke.other != strokes.back().other)) {
        throw table.fault(row,
                          fmt::format("line {} changes its rock; start a new line here.", text(row, line)));
      }
      strokes.back().points.push_back(places[row]);
      continue;
    }
    if (stroke.rock.empty() || (contact && stroke.other.empty())) {
      throw table.fault(row, fmt::format("give the rock in a column \"{}\", or a contact's two rocks in "
                                         "\"above\" and \"below\", or in \"inside\" and \"outside\".",
                                         category.empty() ? "category" : category));
    }
    strokes.push_back(std::move(stroke));
    starts.emplace_back(row, closed);
  }
  for (std::size_t i = 0; i < strokes.size(); ++i) {
    auto& points = strokes[i].points;
    if (starts[i].second && points.back() != points.front()) points.push_back(points.front());
    if (!strokes[i].other.empty() && points.size() < 2)
      throw table.fault(starts[i].first,
                        "a contact needs at least two points with the same name in a column \"line\".");
  }
  return strokes;
}

GeologicalControl read_structure(const ControlInput& input, const SampleInput& spelling,
                                 const Samples& logged, Progress& progress) {
  GeologicalControl control;
  const ColumnNames& names = spelling.names;
  if (!input.guide.empty())
    control.guide =
        read_surface(input.guide, progress, {names.x, names.y, names.z}, spelling.units.coordinates)
            .known_points();
  if (!input.dips.empty())
    control.dips = read_orientations(read_table(input.dips, progress), {}, spelling, progress);
  SampleInput as_logged = spelling;
  if (logged.units.length != LengthUnit::automatic) as_logged.units.coordinates = logged.units.length;
  control.faults = read_faults(input.faults, as_logged, progress);
  control.trends = read_trends(input.trends, spelling, progress);
  return control;
}

}  // namespace isolith
