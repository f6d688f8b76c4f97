#include "workflows/boundsim/sphere_demo.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/tables/target_csv.h"
#include "workflows/boundsim/boundsim_output.h"
#include "workflows/boundsim/sphere.h"

namespace isolith {

TextRows run_sphere_demo(const std::filesystem::path& out, const Parameters& given, Progress& progress) {
  StudyFolder folder(out);
  const Samples samples = drill_sphere(1);
  const std::vector<Column> logs{
      {.name = "hole", .codes = samples.holes, .labels = samples.hole_names},
      {.name = "rock", .codes = samples.categories, .labels = samples.category_names}};
  write_block_csv(folder.file("samples.csv"), {Targets(samples.points), logs}, progress);

  const Targets targets(sphere_grid);
  BoundsimModel model =
      boundsim(samples, targets, {.inside = "ore", .variogram = Variogram::parse("1 gau(20)")}, progress);
  BoundsimOptions chosen = model.chosen;
  nlohmann::ordered_json results;
  const BoundsimOutcome plain = write_boundsim(folder, {out}, model, targets, {}, results, progress);
  results["volumes"]["ore"]["truth"] = sphere_volume;

  model.chosen.correct_mean = true;
  model.bodies = nested_bodies(corrected_to_mean(model.function, model.coded, targets), model.means,
                               sampled_blocks(model.coded, targets));
  write_body_pictures(folder, "corrected", model, targets);

  TextRows table = {
      {"body", "mean code", "in the paper", "kriged m3", "off the truth", "corrected m3", "off the truth"}};
  constexpr std::array paper_means{7.01, 5.52, 3.99};
  for (std::size_t k = 0; k < 3; ++k) {
    const BodyVolume& body = plain.bodies[k];
    const double corrected = sphere_grid.cell_volume() * model.bodies.counts[k];
    results["bodies"][body.name]["corrected_volume"] = corrected;
    std::vector row{body.name, fmt::format("{:.2f}", body.mean), fmt::format("{:.2f}", paper_means[k])};
    for (const double volume : {body.volume, corrected}) {
      row.push_back(fmt::format("{:.0f}", volume));
      row.push_back(fmt::format("{:+.1f}%", 100 * (volume / sphere_volume - 1)));
    }
    table.push_back(std::move(row));
  }
  progress.note(fmt::format("The true volume is {:.0f} m3.", sphere_volume));
  folder.commit("demo", given, parameters_of(chosen), results, progress);
  return table;
}

}  // namespace isolith
