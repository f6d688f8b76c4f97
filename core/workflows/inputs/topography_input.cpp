#include "workflows/inputs/topography_input.h"

#include "base/error.h"
#include "data/rock_names.h"
#include "formats/drillholes/hole_sheets.h"
#include "formats/samples/shared_unit.h"
#include "formats/surfaces/surface_file.h"
#include "formats/tables/columns.h"
#include "interpolation/surfaces/topography.h"
#include "interpolation/surfaces/underground_collars.h"

namespace isolith {

Parameters parameters_of(TopographyInput& input) {
  return {
      parameter("topography", input.topography,
                {.help = "The topography, above which blocks are air: triangles (.obj, .stl, "
                         ".dxf, .omf, .vtk), contours (.dxf), a raster (.tif, .asc) or a table of points"}),
      parameter("collar-topography", input.collar_topography,
                {.help = "Take the topography from the collars, apart from those underground"})};
}

Surface topography_of_holes(const Samples& logged, Progress& progress) {
  if (logged.holes.empty())
    throw ParameterError("collar-topography", "the samples have no collars and no hole names.");
  std::vector<Point> highest(logged.hole_names.size(), {0, 0, -Box::far});
  for (std::size_t i = 0; i < logged.size(); ++i) {
    const int hole = logged.holes[i];
    if (hole >= 0 && logged.points[i].z > highest[hole].z) highest[hole] = logged.points[i];
  }
  std::vector<Point> tops;
  std::vector<std::string> names;
  for (std::size_t hole = 0; hole < highest.size(); ++hole) {
    if (std::isinf(highest[hole].z)) continue;
    tops.push_back(highest[hole]);
    names.push_back(logged.hole_names[hole]);
  }
  return topography_of_collars(tops, names, progress);
}

std::optional<Surface> read_topography(const TopographyInput& input, const SampleInput& samples,
                                       const Samples& logged, Progress& progress) {
  if (input.collar_topography && !input.topography.empty())
    throw InputError("give only one of --topography and --collar-topography.");
  if (const std::string air = air_label(logged.category_names);
      air != "air" && (input.collar_topography || !input.topography.empty())) {
    progress.warn(fmt::format(
        "A rock is named \"air\", so the blocks above the topography are \"{}\" in blocks.csv.", air));
  }
  if (!input.topography.empty())
    return read_surface(input.topography, progress, {samples.names.x, samples.names.y, samples.names.z},
                        in_unit_of(logged, samples).units.coordinates);
  if (!input.collar_topography) {
    if (!samples.collar.empty() || !logged.lengths.empty())
      progress.note(
          "There is no topography, so blocks above the ground are rock too. --collar-topography or "
          "--topography makes them air.");
    return std::nullopt;
  }
  // Intervals that came from "points" came from a workbook, which also has their collars.
  const auto& collars = logged.lengths.empty() || !samples.collar.empty() ? samples.collar : samples.points;
  if (collars.empty()) return topography_of_holes(logged, progress);
  const Table table = read_table(collar_sheet({collars, progress}, samples.names, progress), progress);
  const auto holes = find_column(table, Role::hole, if_present(table, samples.names.hole), progress);
  std::vector<std::string> names;
  for (std::size_t row = 0; holes && row < table.rows(); ++row) names.emplace_back(table.cell(row, *holes));
  return topography_of_collars(read_places(table, samples, progress), names, progress);
}

std::vector<bool> ground_of(const Targets& targets, const std::optional<Surface>& topography,
                            Progress& progress) {
  if (!topography) return {};
  auto ground = under_ground(targets, *topography, progress);
  progress.note(fmt::format("{} of {} blocks or points lie above the topography, and are air.",
                            std::count(ground.begin(), ground.end(), false), ground.size()));
  return ground;
}

Targets without_air(Targets targets, const std::optional<Surface>& topography, Progress& progress) {
  if (!topography) return targets;
  return some_targets(targets, ground_of(targets, topography, progress));
}

}  // namespace isolith
