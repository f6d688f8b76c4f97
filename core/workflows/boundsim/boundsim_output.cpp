#include "workflows/boundsim/boundsim_output.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "data/block_model.h"
#include "formats/tables/target_csv.h"
#include "interpolation/surfaces/topography.h"
#include "workflows/realizations/value_pictures.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

Plot plain_histogram(const std::string& title, const std::string& axis, const Distribution& values) {
  return {.title = title,
          .x = {axis},
          .y = {"per cent"},
          .series = {histogram_series(values, histogram_edges(values), {.mark = Mark::bars})}};
}

Canvas draw_bootstrap(const BoundsimModel& model) {
  const std::string unit = model.coded.units.length_symbol();
  std::array plots{plain_histogram("Codes", labelled("signed distance", unit) + ", negative inside",
                                   Distribution(model.coded.values, model.weights)),
                   plain_histogram("Spatial bootstrap of their mean", labelled("mean code", unit),
                                   Distribution(model.bootstrap))};
  const double top = std::ranges::max(plots[1].series[0].y);
  for (int body = 2; body >= 0; --body) {
    const double mean = model.means[body];
    plots[1].series.push_back({Mark::line,
                               {mean, mean},
                               {0, top},
                               category_colour(body),
                               fmt::format("{}: {:.4g}", body_names()[body], mean)});
  }
  return draw_plots(plots, "Volume function of " + model.coded.category_names[0]);
}

}  // namespace

void write_body_pictures(StudyFolder& folder, const std::string& prefix, const BoundsimModel& model,
                         const Targets& targets) {
  Samples logged = model.coded;
  logged.category_names = {"pessimistic", "base adds", "optimistic adds", "outside"};
  for (int& side : logged.categories) side *= NestedBodies::outside;
  const std::string title = fmt::format("Bodies of {}{}", model.coded.category_names[0],
                                        model.chosen.correct_mean ? ", corrected to the mean" : "");
  write_sections(folder, prefix, draw_sections(targets, model.bodies.smallest, logged, title));
}

BoundsimOutcome write_boundsim(StudyFolder& folder, const StudyOutput& output, const BoundsimModel& model,
                               const Targets& all_targets, const std::vector<bool>& ground,
                               nlohmann::ordered_json& results, Progress& progress) {
  if (output.wants("blocks"))
    write_block_csv(folder.file("blocks.csv"), body_blocks(model, all_targets, ground), progress);
  if (output.wants("pictures")) {
    const Targets targets = ground.empty() ? all_targets : some_targets(all_targets, ground);
    write_body_pictures(folder, "bodies", model, targets);
    write_sections(folder, "function",
                   draw_sections(targets, model.function.estimates, model.coded, "Base volume function"));
    write_png(folder.file("pictures/bootstrap.png"), draw_bootstrap(model));
  }
  const auto& grid = all_targets.grid();
  const double each = grid ? grid->cell_volume() : no_data;
  const std::string& inside = model.coded.category_names[0];
  results = {{"categories", model.coded.category_names},
             {"samples", model.coded.size()},
             {"targets", all_targets.size()},
             {"mean_code", model.mean_code},
             {"regularisation", model.function.regularisation}};
  if (grid) results["volumes"][inside]["estimate"] = each * model.bodies.counts[1];
  if (grid) results["extrapolated_volumes"][inside] = each * model.extrapolated[1];
  BoundsimOutcome outcome{.bodies = {}, .units = model.coded.units};
  record_units(outcome.units, results);
  for (std::size_t k = 0; k < 3; ++k) {
    const std::size_t count = model.bodies.counts[k];
    const BodyVolume& body =
        outcome.bodies[k] = {body_names()[k], model.chosen.quantiles[2 - k], model.means[k], count,
                             each * count,    model.extrapolated[k]};
    results["bodies"][body.name] = {{"quantile", body.quantile},
                                    {"mean", body.mean},
                                    {"targets", count},
                                    {"volume", body.volume},
                                    {"extrapolated", each * body.extrapolated}};
    // The volume falls as the mean rises, so the mean's P90 is the volume's P10.
    if (grid) results["volumes"][inside][fmt::format("p{:g}", 100 * (1 - body.quantile))] = body.volume;
  }
  return outcome;
}

}  // namespace isolith
