#include "workflows/inputs/trend_input.h"

#include "base/error.h"
#include "formats/samples/read_orientations.h"
#include "formats/surfaces/solid_file.h"
#include "geometry/trends/structural_trend.h"
#include "interpolation/kriging/regularisation.h"

namespace isolith {

Parameters parameters_of(TrendInput& input) {
  return {
      parameter("trend-mesh", input.mesh,
                {.help = "Surfaces for the anisotropy to follow, which may be overturned or branch: an .obj, "
                         ".stl, .ply or .dxf file, or a folder of them"}),
      parameter(
          "trend-dips", input.dips,
          {.help = "A table of planes for the anisotropy to follow, which may be overturned: x, y, z, dip "
                   "and dip direction or strike, or normals nx, ny, nz"}),
      parameter(
          "trend-lineations", input.lineations,
          {.help = "A table of lines for the anisotropy to follow, such as fold axes or ore shoots: x, y, "
                   "z, plunge and trend"}),
      parameter(
          "trend-strength", input.strength,
          {.help = "How many times farther things continue along the structural trend than across it. By "
                   "default 5, or the ratios of an anisotropic variogram",
           .syntax = "RATIO",
           .limits = trend_strengths}),
      parameter(
          "trend-range", input.range,
          {.help = "The distance from its meshes and measurements at which the structural trend has faded "
                   "to the global one. By default it does not fade",
           .syntax = "DISTANCE",
           .unit = "coordinate units",
           .limits = positive})};
}

Parameters parameters_of(RockTrendInput& input) {
  return parameters_of(input.files) +
         Parameters{parameter(
             "trend-from-data", input.from_data,
             {.help =
                  "Let each body's anisotropy follow the planes on which its neighbouring contacts lie"})};
}

GivenTrends read_trends(const RockTrendInput& stated, const SampleInput& spelling, Progress& progress) {
  const TrendInput& input = stated.files;
  GivenTrends given{.from_data = stated.from_data, .strength = input.strength, .range = input.range};
  const auto add = [&](TrendKind kind, std::vector<Orientation> directions, const std::string& name = "") {
    given.sources.push_back({kind, std::move(directions), input.strength, input.range, name});
  };
  for (const Solid& surface : input.mesh.empty() ? std::vector<Solid>() : read_solids(input.mesh, progress)) {
    add(TrendKind::mesh, poles_of_mesh(surface.mesh), surface.name);
    if (given.sources.back().directions.empty())
      throw ParameterError("trend-mesh", fmt::format("\"{}\" has no triangle with an area.", surface.name));
  }
  if (!input.dips.empty())
    add(TrendKind::dips, read_orientations(read_table(input.dips, progress), {}, spelling, progress));
  if (!input.lineations.empty())
    add(TrendKind::lineations, read_lineations(read_table(input.lineations, progress), spelling, progress));
  return given;
}

std::shared_ptr<const StructuralTrend> read_grade_trend(const TrendInput& input, const SampleInput& spelling,
                                                        const Targets& targets, Progress& progress) {
  const GivenTrends given = read_trends({input}, spelling, progress);
  if (given.sources.empty()) {
    if (!input.strength && !input.range) return nullptr;
    throw ParameterError(input.strength ? "trend-strength" : "trend-range",
                         "needs --trend-mesh, --trend-dips or --trend-lineations.");
  }
  const Targets some = probe_targets(targets, 4096);
  std::vector<Point> places(some.size());
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = some[i];
  if (const auto fault = why_trend_misses(given.sources, places); !fault.empty())
    progress.warn("The structural trend " + fault);
  return std::make_shared<const StructuralTrend>(given.sources);
}

}  // namespace isolith
