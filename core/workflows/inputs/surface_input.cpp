#include "workflows/inputs/surface_input.h"

#include "base/field_table.h"
#include "formats/samples/read_orientations.h"
#include "formats/tables/columns.h"
#include "formats/tables/spellings.h"

namespace isolith {

Parameter surface_points_parameter(std::filesystem::path& file) {
  return parameter(
      "surface-points", file,
      {.help = "A table of points on the boundaries of bodies, beside the samples or in their place: x, y, "
               "z, and any outward normals nx, ny, nz and rocks inside and outside"});
}

std::vector<SurfacePoint> read_surface_points(const std::filesystem::path& file, const SampleInput& spelling,
                                              const std::string& category, Progress& progress) {
  if (file.empty()) return {};
  const Table table = read_table(file, progress);
  const std::vector<Point> places = read_places(table, spelling, progress);
  if (places.empty()) throw InputError(fmt::format("{} has no points.", table.source()));
  const std::vector<Point> normals = read_normals(table, spelling.codes, progress);
  const auto inside =
      usual_column(table, "inside " + (category.empty() ? "" : name_key(category) + ' ') + "category rock");
  const auto outside = usual_column(table, "outside");
  const auto rocks_in = [&](const std::optional<std::size_t>& column) {
    std::vector<std::string> rocks(places.size());
    if (!column) return rocks;
    Codes codes = read_codes(table, *column);
    if (!spelling.rules.exact_codes) join_spellings(codes, table, *column, progress);
    for (std::size_t row = 0; row < rocks.size(); ++row) {
      if (codes.of_row[row] != no_category) rocks[row] = codes.names[codes.of_row[row]];
    }
    return rocks;
  };
  const std::vector<std::string> insides = rocks_in(inside), outsides = rocks_in(outside);
  std::vector<SurfacePoint> points(places.size());
  for (std::size_t row = 0; row < points.size(); ++row) {
    points[row] = {places[row], normals[row], insides[row], outsides[row]};
    if (inside && points[row].inside.empty())
      throw table.fault(row,
                        fmt::format("give the rock that the point bounds in \"{}\".", table.name(*inside)));
  }
  return points;
}

}  // namespace isolith
