#include "formats/surfaces/boundary_file.h"

#include <cmath>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "formats/dxf/dxf_reader.h"
#include "formats/surfaces/solid_file.h"
#include "formats/tables/columns.h"
#include "formats/tables/coordinates.h"

namespace isolith {
namespace {

using Outlines = std::vector<std::vector<Point>>;

bool is_closed_outline(const std::vector<Point>& corners) {
  return corners.size() > 3 && corners.front() == corners.back();
}

/// A polygon ends where its name changes, or where it comes back to its first corner.
Outlines outlines_in_table(const std::filesystem::path& file, Progress& progress,
                           const std::array<std::string, 2>& axes, LengthUnit unit) {
  const Table table = read_table(file, progress);
  const auto along = [&](Role role, const std::string& name) {
    return lengths_in(unit, table, required_column(table, role, if_present(table, name), progress), progress);
  };
  const Measures x = along(Role::x, axes[0]), y = along(Role::y, axes[1]);
  std::optional<std::size_t> names;
  for (const char* each : {"polygon", "polyline", "line", "string", "ring", "part"}) {
    if (!names) names = find_column(table, each);
  }
  Outlines outlines;
  std::string name;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Point corner{x.at(row), y.at(row), 0};
    const std::string own = names ? lower_case(trim(table.cell(row, *names))) : "";
    const bool renamed = !own.empty() && own != name;
    if (renamed) name = own;
    if (!renamed && !outlines.empty() && outlines.back().back() == corner) continue;
    if (outlines.empty() || renamed || is_closed_outline(outlines.back())) outlines.emplace_back();
    outlines.back().push_back(corner);
  }
  return outlines;
}

/// Adds a vertex, and the ends of short chords along any arc from it to the next.
void add_with_arc(const DrawnPoint& vertex, const Point& next, std::vector<Point>& corners) {
  constexpr double step = 0.03;  // radians, which loses 0.015% of a circle's area
  const Point chord = next - vertex.place;
  const double angle = 4 * std::atan(vertex.bulge);
  const int steps = std::isfinite(angle) ? static_cast<int>(std::abs(angle) / step) : 0;
  corners.push_back(vertex.place);
  for (int k = 1; k < steps && squared_norm(chord) > 0; ++k) {
    const double half = angle * k / steps / 2, turn = half - angle / 2;
    const Point along = chord * std::cos(turn) + Point{-chord.y, chord.x, 0} * std::sin(turn);
    corners.push_back(vertex.place + along * (std::sin(half) / std::sin(angle / 2)));
  }
}

/// Empty if the drawing has faces. A polyline that is drawn closed ends where it starts.
Outlines polylines_in_drawing(const std::filesystem::path& file, Progress& progress) {
  std::vector<DrawnPoint> drawn;
  if (!read_dxf(file, progress, nullptr, &drawn).triangles.empty()) return {};
  std::erase_if(drawn, [](const DrawnPoint& each) { return each.polyline == 0; });
  if (drawn.empty())
    throw InputError(fmt::format("{} has no polyline and no faces; draw the boundary as a closed polyline.",
                                 file.string()));
  for (DrawnPoint& each : drawn) each.place.z = 0;
  Outlines outlines(1);
  for (std::size_t i = 0, first = 0; i < drawn.size(); ++i) {
    const bool last = i + 1 == drawn.size() || drawn[i + 1].polyline != drawn[i].polyline;
    add_with_arc(drawn[i], drawn[!last ? i + 1 : drawn[i].closed ? first : i].place, outlines.back());
    if (!last) continue;
    if (drawn[i].closed) outlines.back().push_back(drawn[first].place);
    first = i + 1;
    if (first < drawn.size()) outlines.emplace_back();
  }
  return outlines;
}

/// A drawing may also have roads and labels, so open lines count only where there is no other.
Outlines outlines_in_drawing(const std::filesystem::path& file, Progress& progress) {
  Outlines outlines = polylines_in_drawing(file, progress);
  if (outlines.size() < 2) return outlines;
  const std::size_t open = std::erase_if(outlines, [](const auto& each) { return !is_closed_outline(each); });
  if (outlines.empty()) {
    throw InputError(fmt::format("{} has {} polylines, and none is closed; join and close the boundary's.",
                                 file.string(), open));
  }
  if (open > 0)
    progress.warn(
        fmt::format("{}: polylines left out because they are not closed: {}.", file.string(), open));
  return outlines;
}

Polygon checked_polygon(const std::vector<Point>& corners, const std::string& source, Progress& progress) {
  const auto is_finite = [](const Point& corner) { return std::isfinite(squared_norm(corner)); };
  if (corners.empty() || !std::ranges::all_of(corners, is_finite))
    throw InputError(fmt::format("{} has a polygon whose corners are missing, or are not numbers.", source));
  Polygon polygon(corners);
  if (!(polygon.area() > 1e-9 * squared_norm(bounding_box(polygon.corners()).size()))) {
    throw InputError(fmt::format(
        "{}: the polygon that starts at ({:.10g}, {:.10g}) encloses no area in plan; give at least three "
        "corners, in order round it and under one name.",
        source, corners[0].x, corners[0].y));
  }
  if (const auto crossing = polygon.self_crossing()) {
    progress.warn(fmt::format(
        "{}: the polygon crosses itself at ({:.10g}, {:.10g}). Check that its corners are in order; several "
        "polygons need their names in a column \"polygon\".",
        source, crossing->x, crossing->y));
  }
  return polygon;
}

Mesh checked_solid(Solid solid, const std::string& source, Progress& progress) {
  // Faces that are only turned over leave each edge with two, and do no harm.
  std::map<std::pair<std::uint32_t, std::uint32_t>, int> faces;
  for (const Triangle& triangle : solid.mesh.triangles) {
    for (std::size_t k = 0; k < 3; ++k) ++faces[std::minmax(triangle[k], triangle[(k + 1) % 3])];
  }
  double open = 0;
  for (const auto& [edge, count] : faces) {
    if (count % 2 != 0) open += norm(solid.mesh.vertices[edge.first] - solid.mesh.vertices[edge.second]);
  }
  // The rim of a surface is longer than its width, and that of a few lost triangles is not.
  if (open > norm(bounding_box(solid.mesh.vertices).size())) {
    throw InputError(fmt::format(
        "{}: \"{}\" is not a closed solid. Close it, or give its outline as a polygon. A surface above the "
        "model is --topography.",
        source, solid.name));
  }
  if (open > 0)
    progress.warn(fmt::format("{}: \"{}\" has small gaps, and is taken to be closed.", source, solid.name));
  return std::move(solid.mesh);
}

}  // namespace

Boundary read_boundary(const std::filesystem::path& file, Progress& progress,
                       const std::array<std::string, 2>& axes, LengthUnit unit) {
  const std::string ending = lower_case(file.extension().string()), source = file.string();
  if (ending == ".shp" || ending == ".gpkg" || ending == ".geojson" || ending == ".kml" || ending == ".dwg")
    throw InputError(fmt::format("{} cannot be read; export it as DXF, or as a table of x and y.", source));
  const Outlines outlines = ending == ".dxf"      ? outlines_in_drawing(file, progress)
                            : is_solid_file(file) ? Outlines()
                                                  : outlines_in_table(file, progress, axes, unit);
  Boundary boundary;
  for (const auto& corners : outlines)
    boundary.polygons.push_back(checked_polygon(corners, source, progress));
  if (!boundary.empty()) return boundary;
  if (!is_solid_file(file)) throw InputError(fmt::format("{} has no corners of a polygon.", source));
  for (Solid& solid : read_solids(file, progress))
    boundary.solids.push_back(checked_solid(std::move(solid), source, progress));
  return boundary;
}

}  // namespace isolith
