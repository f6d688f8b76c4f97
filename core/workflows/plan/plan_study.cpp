#include "workflows/plan/plan_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "data/rock_names.h"
#include "formats/drillholes/straight_holes.h"
#include "formats/samples/shared_unit.h"
#include "workflows/estimate/earlier_estimate.h"
#include "workflows/model/earlier/earlier_model.h"
#include "workflows/plan/plan_report.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

/// The model or the estimate that a plan goes on from.
struct EarlierResults {
  std::optional<Domains> rocks;
  std::unique_ptr<const ResourceEstimator> grades;
  Targets blocks = Grid{};
  StatementLimitInput limits;
  SampleInput tables;
  GeologicalControl control;

  EarlierResults(const std::filesystem::path& folder, Progress& progress) {
    if (holds_estimate_results(folder)) {
      EarlierEstimate earlier = read_earlier_estimate(folder, progress);
      grades = std::move(earlier.estimator);
      blocks = earlier.blocks;
      limits = earlier.limits;
      control = earlier.control;
      tables = in_unit_of(grades->composites().samples, earlier.tables);
    } else if (holds_model_results(folder)) {
      const EarlierModel earlier = read_earlier_model(folder, progress);
      rocks.emplace(earlier.deposit.rocks.fitted, Targets(std::vector<Point>()), earlier.deposit.topography,
                    progress);
      blocks = earlier.deposit.targets;
      control = earlier.deposit.control;
      tables = in_unit_of(earlier.deposit.samples, earlier.study.input);
    } else {
      throw InputError(
          fmt::format("{} is not a folder of results of isolith model or isolith estimate. Give the folder "
                      "that was its --out.",
                      folder.string()));
    }
    if (blocks.grid()) return;
    const Box box = bounding_box(grades ? grades->composites().samples.points
                                        : domains().model().value().drilling().samples.points);
    blocks = grid_over(box, choose_cell(box, 100'000));
    progress.note("The results are of loose points, so the plan is for the box round the samples.");
  }

  [[nodiscard]] const Domains& domains() const { return grades ? grades->domains() : rocks.value(); }
};

}  // namespace

Parameters parameters_of(PlanStudy& study) {
  SampleInput usual;
  const Parameter dips = find_parameter(parameters_of(usual), "dip-down");
  Parameters limits = parameters_of(study.limits);
  limits[0].about.help =
      "Plan only for the rock above this pit surface. By default an estimate's own pit and region hold";
  limits[1].about.help = "Plan only for the rock inside this polygon or closed solid";
  return Parameters{parameter("results", study.results,
                              {.help = "The --out folder of isolith model or isolith estimate",
                               .syntax = "DIR",
                               .required = true,
                               .positional = true}),
                    parameter("rock", study.rock,
                              {.help = "The rock or domain that the drilling is for", .syntax = "NAME"})} +
         parameters_of(study.options) +
         Parameters{parameter("pads", study.pads,
                              {.help = "A table of x, y and z, from which all new holes must start"}),
                    parameter("planned", study.planned,
                              {.help = "Your own holes to value, for which any new ones allow: hole, x, y, "
                                       "z, azimuth, dip and length",
                               .may_be_superseded = true}),
                    choice("dip-down", study.dip_down, dips.choices, dips.about)} +
         limits + parameters_of(study.output);
}

int planned_rock(const std::string& name, std::span<const std::string> rocks) {
  if (name.empty() && rocks.size() == 1) return 0;
  if (const int rock = matching_rock(name, rocks); rock != no_category) return rock;
  throw ParameterError("rock", name.empty() ? fmt::format("name one of {}.", join(rocks, ", "))
                                            : fmt::format("there is no \"{}\"{}. The rocks are {}.", name,
                                                          closest_name_hint(name, rocks), join(rocks, ", ")));
}

std::vector<TextRows> run_study(const PlanStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  PlanStudy given = study, chosen = study;
  const EarlierResults earlier(study.results, progress);
  const int rock = planned_rock(study.rock, earlier.domains().names());
  // These tables are written for the plan, so they take the samples' unit but not their columns' names.
  const SampleInput spelling{.dip_down = study.dip_down, .units = {earlier.tables.units.coordinates}};
  if (!study.pads.empty()) chosen.options.rig.pads = read_places(study.pads, spelling, progress);
  if (!study.planned.empty()) {
    DrillholeInput table = spelling.drillholes();
    table.collar = study.planned;
    chosen.options.planned = read_straight_holes(table, progress);
  }
  check_plan_options(chosen.options, earlier.domains().model().has_value(), earlier.grades != nullptr);
  const StatementLimitInput& limits = study.limits.text().empty() ? earlier.limits : study.limits;
  const Prospect prospect(earlier.domains(), earlier.control, rock, earlier.grades.get(), earlier.blocks,
                          limits.read(earlier.tables, progress), progress);
  const DrillPlan plan = plan_drilling(prospect, chosen.options, progress);
  chosen.options = plan.chosen;

  nlohmann::ordered_json results{{"rock", prospect.name()}};
  record_units(prospect.units(), results, plan.mass_per_volume.has_value());
  std::vector<TextRows> tables =
      write_plan({prospect, plan}, limits.text(), folder, study.output, results, progress);
  folder.commit("plan", parameters_of(given), parameters_of(chosen), results, progress);
  return tables;
}

}  // namespace isolith
