#include "formats/surfaces/surface_file.h"

#include "base/text.h"
#include "formats/files/mixed_reader.h"
#include "formats/files/text_file.h"
#include "formats/geotiff/geotiff.h"
#include "formats/surfaces/solid_file.h"
#include "formats/surfaces/surface_formats.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"

namespace isolith {
namespace {

Surface surface_table(const std::filesystem::path& file, Progress& progress,
                      const std::array<std::string, 3>& axes) {
  const Table table = read_table(file, progress);
  const MissingCodes codes;
  const Measures x(table, required_column(table, Role::x, if_present(table, axes[0]), progress), codes,
                   progress);
  const Measures y(table, required_column(table, Role::y, if_present(table, axes[1]), progress), codes,
                   progress);
  const Measures z(table, required_column(table, Role::z, if_present(table, axes[2]), progress), codes,
                   progress);
  Surface surface;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!z.blank(row)) surface.points.push_back({x.at(row), y.at(row), z.at(row)});
  }
  if (surface.points.size() < table.rows())
    progress.note(fmt::format("{}: rows left out because they have no elevation: {}.", table.source(),
                              table.rows() - surface.points.size()));
  return surface;
}

Surface surface_by_ending(const std::filesystem::path& file, Progress& progress,
                          const std::array<std::string, 3>& axes) {
  const std::string ending = lower_case(file.extension().string()), source = file.string();
  if (is_solid_file(file)) return read_triangles(file, progress);
  if (ending == ".asc") return parse_ascii_grid(read_text(file, progress), source);
  if (ending == ".tif" || ending == ".tiff") return parse_geotiff(file_bytes(file), source);
  return surface_table(file, progress, axes);
}

}  // namespace

Surface read_surface(const std::filesystem::path& file, Progress& progress,
                     const std::array<std::string, 3>& axes) {
  Surface surface = surface_by_ending(file, progress, axes);
  const auto known = [](const Point& p) { return std::isfinite(p.x + p.y + p.z); };
  if (std::ranges::none_of(surface.points, known))
    throw InputError(fmt::format("{} holds no point with an elevation.", file.string()));
  if (!surface.raster && !std::ranges::all_of(surface.points, known))
    throw InputError(fmt::format("{} has a vertex that is not a number.", file.string()));
  return surface;
}

}  // namespace isolith
