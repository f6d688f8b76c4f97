#include "workflows/model/stratum_files.h"

#include <nlohmann/json.hpp>
#include <numbers>
#include <ostream>

#include "base/file_name.h"
#include "formats/files/atomic_file.h"
#include "formats/surfaces/solid_file.h"
#include "formats/tables/target_csv.h"
#include "interpolation/surfaces/topography.h"
#include "mesh/surfaces/stratum_map.h"
#include "mesh/surfaces/wall_surfaces.h"
#include "report/sections.h"

namespace isolith {
namespace {

/// The depth of each top under the topography. No-data without one.
std::vector<double> depths_of_tops(const StratumMap& map, const std::optional<Surface>& topography,
                                   Progress& progress) {
  std::vector<double> depths(map.tops.size(), no_data);
  std::vector<Point> tops = map.tops;
  std::erase_if(tops, [](const Point& top) { return std::isnan(top.z); });
  if (!topography || tops.empty()) return depths;
  const auto ground = surface_elevations(*topography, tops, progress);
  for (std::size_t i = 0, row = 0; i < depths.size(); ++i) {
    if (!std::isnan(map.tops[i].z)) depths[i] = std::max(0.0, ground[row++] - map.tops[i].z);
  }
  return depths;
}

void write_map_table(const std::filesystem::path& file, const StratumMap& map,
                     std::span<const double> depths) {
  const bool in_plan = map.plane.is_level();
  std::string text =
      in_plan ? "x,y,z,true_thickness,depth\n" : "x,y,z,true_thickness,depth,along_strike,up_dip\n";
  for (std::size_t i = 0; i < depths.size(); ++i) {
    if (std::isnan(map.true_thickness[i])) continue;
    const Point &top = map.tops[i], node = map.nodes.centre(i);
    const std::array row{top.x, top.y, top.z, map.true_thickness[i], depths[i], node.x, node.y};
    for (const double value : std::span(row).first(in_plan ? 5 : 7)) {
      append_coordinate(text, value);
      text += ',';
    }
    text.back() = '\n';
  }
  write_file(file, [&](std::ostream& out) { out << text; });
}

MapCaptions captions_of(const StratumMap& map) {
  if (map.plane.is_level()) return {.heading = "Plan", .remarks = "Dots are the logged intercepts."};
  const auto degrees = [](double angle) { return std::round(angle * 180 / std::numbers::pi); };
  const Point &pole = map.plane.pole(), origin = map.plane.world({});
  const Point up = pole.z < 0 ? pole * -1 : pole;
  const double direction = degrees(std::atan2(up.x, up.y)), strike = degrees(std::atan2(pole.x, pole.y)) - 90;
  return {.heading = fmt::format("Long section in its own plane, which dips {}° towards {:03}°",
                                 degrees(std::acos(up.z)), std::fmod(direction + 360, 360)),
          .remarks = fmt::format("Dots are intercepts. The origin is at {:.0f} E, {:.0f} N, "
                                 "elevation {:.0f}.",
                                 origin.x, origin.y, origin.z),
          .axes = {fmt::format("Along strike, towards {:03}°", std::fmod(strike + 360, 360)), "Up dip"}};
}

/// A long section shows depth already. Without a topography, a plan shows the elevation instead.
void write_map_pictures(const Stratum& stratum, const std::string& file_name, const StratumMap& map,
                        std::span<const double> depths, const ModelledDeposit& deposit, StudyFolder& folder) {
  Samples intercepts;
  intercepts.units = deposit.samples.units;
  for (const Point& place : stratum.pierced) {
    const Point local = map.plane.local(place);
    intercepts.points.push_back({local.x, local.y, map.nodes.origin.z});
  }
  MapCaptions captions = captions_of(map);
  if (intercepts.units.length_symbol().empty())
    captions.remarks += " Lengths are in the unit of the coordinates.";
  const auto draw = [&](const char* kind, const char* what, std::span<const double> values) {
    const auto title = labelled(fmt::format("{}: {}", stratum.name, what), intercepts.units.length_symbol());
    write_png(folder.file(fmt::format("pictures/{}-{}.png", kind, file_name)),
              draw_map(map.nodes, values, intercepts, title, captions));
  };
  draw("thickness", "true thickness", map.true_thickness);
  if (!map.plane.is_level()) return;
  if (deposit.topography) return draw("depth", "depth to its top", depths);
  std::vector<double> elevations(map.tops.size());
  std::ranges::transform(map.tops, elevations.begin(), &Point::z);
  draw("elevation", "elevation of its top", elevations);
}

double mean_thickness(const StratumMap& map) {
  double sum = 0, count = 0;
  for (const double thickness : map.true_thickness) {
    if (!std::isnan(thickness)) sum += thickness, ++count;
  }
  return sum / std::max(count, 1.0);
}

}  // namespace

void write_strata(const ModelledDeposit& deposit, const RockMesher& mesher, std::span<const Solid> solids,
                  bool with_pictures, StudyFolder& folder, nlohmann::ordered_json& results,
                  Progress& progress) {
  const GeologicalModel& model = deposit.model.fitted;
  const std::vector<Strata> events = model.strata();
  std::vector<std::string> names;
  for (const Strata& event : events) {
    for (const Stratum& stratum : event.each) names.push_back(stratum.name);
  }
  if (names.empty()) return;
  const auto file_names = safe_file_names(names);

  progress.start("Mapping sheets and layers", names.size());
  // The blocks have had the warnings about the topography.
  Progress quiet(cancel_only(progress));
  auto next_name = file_names.begin();
  for (const Strata& event : events) {
    const auto walls =
        wall_surfaces(event, solids, mesher.space().grid(), mesher.cell(), model.faults().get());
    for (std::size_t s = 0; s < walls.size(); ++s, progress.advance()) {
      const Stratum& stratum = event.each[s];
      const std::string& file_name = *next_name++;
      if (walls[s].base.triangles.empty()) continue;
      const StratumMap map = map_stratum(event, s, model.fields(), mesher.space(), walls[s].base.vertices,
                                         quiet, model.faults().get());
      auto& entry = results["strata"][stratum.name];
      entry = {{"rock", model.rocks()[stratum.rock]},
               {"area", area(walls[s].base)},
               {"mean_thickness", mean_thickness(map)}};

      const auto write_wall = [&](const std::string& kind, const Mesh& wall) {
        if (wall.triangles.empty()) return;
        const auto file = fmt::format("walls/{}-{}.obj", file_name, kind);
        write_solid(folder.file(file), {fmt::format("{} {}", stratum.name, kind), wall}, quiet);
        entry[kind] = file;
      };
      if (stratum.is_sheet) write_wall("hangingwall", walls[s].top);
      write_wall(stratum.is_sheet ? "footwall" : "base", walls[s].base);

      const auto depths = depths_of_tops(map, deposit.topography, quiet);
      const auto table = fmt::format("maps/{}.csv", file_name);
      write_map_table(folder.file(table), map, depths);
      entry["map"] = table;
      if (with_pictures) write_map_pictures(stratum, file_name, map, depths, deposit, folder);
    }
  }
}

}  // namespace isolith
