#include "formats/surfaces/surface_file.h"

#include <functional>

#include "base/text.h"
#include "data/block_boxes.h"
#include "formats/files/text_file.h"
#include "formats/geotiff/geotiff.h"
#include "formats/omf/omf_file.h"
#include "formats/surfaces/contours.h"
#include "formats/surfaces/solid_file.h"
#include "formats/surfaces/surface_formats.h"
#include "formats/tables/columns.h"
#include "formats/tables/coordinates.h"
#include "formats/vtk/vtk_file.h"

namespace isolith {
namespace {

Surface surface_table(const std::filesystem::path& file, Progress& progress,
                      const std::array<std::string, 3>& axes, LengthUnit unit) {
  const Table table = read_table(file, progress);
  const auto along = [&](Role role, const std::string& name) {
    return lengths_in(unit, table, required_column(table, role, if_present(table, name), progress), progress);
  };
  const Measures x = along(Role::x, axes[0]), y = along(Role::y, axes[1]), z = along(Role::z, axes[2]);
  Surface surface;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!z.blank(row)) surface.points.push_back({x.at(row), y.at(row), z.at(row)});
  }
  if (surface.points.size() < table.rows())
    progress.note(fmt::format("{}: rows left out because they have no elevation: {}.", table.source(),
                              table.rows() - surface.points.size()));
  return surface;
}

Surface surface_of_drawing(const std::filesystem::path& file, Progress& progress) {
  std::vector<DrawnPoint> drawn;
  Surface faces = read_dxf(file, progress, nullptr, &drawn);
  return faces.points.empty() ? surface_of_contours(drawn, file.string(), progress) : std::move(faces);
}

/// The only surface; or else the only one that is open, since the others are solids; or else the only one
/// that is named as topography is.
Surface chosen_surface(std::vector<Solid> solids, const std::string& source, Progress& progress) {
  const std::size_t count = solids.size();
  const auto prefer = [&](const auto& fits) {
    if (std::ranges::any_of(solids, fits)) std::erase_if(solids, std::not_fn(fits));
  };
  prefer([](const Solid& each) { return edge_faults(each.mesh).unpaired > 0; });
  prefer([](const Solid& each) {
    return std::ranges::any_of(split(lower_case(each.name), " _-."), [](const std::string& word) {
      return word.starts_with("topo") || word == "terrain" || word == "dtm" || word == "dem";
    });
  });
  if (solids.size() > 1) {
    throw InputError(
        fmt::format("{0} has several surfaces: {1}. Take one out with isolith convert {0} --object NAME "
                    "--out surface.obj.",
                    source, join(Dataset{.solids = std::move(solids)}.names(), ", ")));
  }
  if (count > 1)
    progress.warn(fmt::format("{} has {} surfaces, and \"{}\" is taken.", source, count, solids[0].name));
  return {std::move(solids[0].mesh.vertices), std::move(solids[0].mesh.triangles)};
}

Surface surface_of_dataset(Dataset content, const std::string& source, Progress& progress) {
  if (!content.solids.empty()) return chosen_surface(std::move(content.solids), source, progress);
  const bool alone = content.names().size() == 1;
  if (alone && !content.objects.empty()) {
    const BlockModel& object = content.objects[0];
    if (!object.places.grid() && !boxes_of(object)) return {object.points()};
  }
  if (!alone || content.lines.empty())
    throw InputError(source + " has no surface, and is not just one set of contours or points.");
  std::vector<DrawnPoint> drawn;
  for (const auto& [from, to] : content.lines[0].segments) {
    drawn.push_back({.layer = "", .place = content.lines[0].vertices[from]});
    drawn.push_back({.layer = "", .place = content.lines[0].vertices[to], .joined = true});
  }
  return surface_of_contours(drawn, source, progress);
}

Surface surface_by_ending(const std::filesystem::path& file, Progress& progress,
                          const std::array<std::string, 3>& axes, LengthUnit unit) {
  const std::string ending = lower_case(file.extension().string()), source = file.string();
  if (ending == ".dxf") return surface_of_drawing(file, progress);
  if (ending == ".omf") return surface_of_dataset(read_omf(file, progress), source, progress);
  if (ending == ".vtk") return surface_of_dataset(read_vtk(file, progress), source, progress);
  if (is_solid_file(file)) return read_triangles(file, progress);
  if (ending == ".asc") return parse_ascii_grid(read_text(file, progress), source, progress);
  if (ending == ".tif" || ending == ".tiff") return read_geotiff(file, progress);
  return surface_table(file, progress, axes, unit);
}

}  // namespace

Surface read_surface(const std::filesystem::path& file, Progress& progress,
                     const std::array<std::string, 3>& axes, LengthUnit unit) {
  Surface surface = surface_by_ending(file, progress, axes, unit);
  const auto known = [](const Point& p) { return std::isfinite(p.x + p.y + p.z); };
  if (std::ranges::none_of(surface.points, known))
    throw InputError(fmt::format("{} holds no point with an elevation.", file.string()));
  if (!surface.raster && !std::ranges::all_of(surface.points, known))
    throw InputError(fmt::format("{} has a vertex that is not a number.", file.string()));
  return surface;
}

}  // namespace isolith
