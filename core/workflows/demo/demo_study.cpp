#include "workflows/demo/demo_study.h"

#include <map>
#include <nlohmann/json.hpp>

#include "workflows/demo/copper_demo.h"
#include "workflows/demo/small_deposit.h"
#include "workflows/demo/sphere_demo.h"
#include "workflows/model/model_study.h"

namespace isolith {
namespace {

DemoOutcome run_deposit_demo(const DemoStudy& study, Progress& progress) {
  StudyFolder folder(study.out);
  const Grid grid = small_deposit_grid();
  ModelStudy model;
  model.input.collar = folder.file("logs/collar.csv");
  model.input.survey = folder.file("logs/survey.csv");
  model.input.intervals = folder.file("logs/lithology.csv");
  model.input.dip_down = DipDown::negative;
  model.category = "ROCK";
  model.targets.grid = grid;
  model.control.collar_topography = true;
  model.output.out = study.out;
  write_small_deposit(model.input.collar, model.input.survey, model.input.intervals);
  nlohmann::ordered_json results;
  const ModelOutcome modelled = write_model(model, folder, results, progress);

  std::map<std::string_view, double> truth;
  for (std::size_t i = 0; i < grid.size(); ++i)
    truth[small_deposit_rock(grid.centre(i))] += grid.cell_volume();
  DemoOutcome outcome{study.out, {{"ROCK", "modelled Mm3", "true Mm3", "error"}}};
  for (const auto& rock : modelled.volumes) {
    const double known = truth[rock.name];
    results["volumes"][rock.name]["truth"] = known;
    outcome.table.push_back({rock.name, fmt::format("{:.2f}", rock.volume / 1e6),
                             fmt::format("{:.2f}", known / 1e6),
                             fmt::format("{:+.1f}%", 100 * (rock.volume / known - 1))});
  }
  for (auto* table : {&model.input.collar, &model.input.survey, &model.input.intervals})
    *table = study.out / "logs" / table->filename();
  DemoStudy given = study;
  folder.commit("demo", parameters_of(given), parameters_of(model), results, progress);
  return outcome;
}

}  // namespace

Parameters parameters_of(DemoStudy& study) {
  return {
      choice("demo", study.demo, {"deposit", "copper", "sphere"},
             {.help = "Which demonstration: deposit models six rocks from 48 holes, copper simulates grades "
                      "100 times, as in Takafuji et al. (2017), and sphere bounds a ball of ore three ways, "
                      "as in McLennan and Deutsch (2006)",
              .syntax = "NAME",
              .positional = true}),
      parameter("out", study.out,
                {.help = "The folder for the results, demo-NAME by default", .syntax = "DIR"})};
}

DemoOutcome run_study(const DemoStudy& study, Progress& progress) {
  DemoStudy named = study;
  if (named.out.empty()) named.out = "demo-" + find_parameter(parameters_of(named), "demo").text();
  if (named.demo == Demo::sphere) return run_sphere_demo(named, progress);
  return named.demo == Demo::copper ? run_copper_demo(named, progress) : run_deposit_demo(named, progress);
}

}  // namespace isolith
