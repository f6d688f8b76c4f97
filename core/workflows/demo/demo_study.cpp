#include "workflows/demo/demo_study.h"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "workflows/demo/copper_demo.h"
#include "workflows/demo/small_deposit.h"
#include "workflows/demo/tutorial_demo.h"
#include "workflows/demo/tutorials/demo_tables.h"
#include "workflows/model/model_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

TextRows run_deposit_demo(const std::filesystem::path& out, const Parameters& given, Progress& progress) {
  StudyFolder folder(out);
  const Grid grid = small_deposit_grid();
  ModelStudy model;
  model.input.collar = folder.file("logs/collar.csv");
  model.input.survey = folder.file("logs/survey.csv");
  model.input.intervals = folder.file("logs/lithology.csv");
  model.input.dip_down = DipDown::negative;
  model.category = "ROCK";
  model.targets.grid = grid;
  model.control.collar_topography = true;
  model.output.out = out;
  write_small_deposit(model.input.collar, model.input.survey, model.input.intervals);
  nlohmann::ordered_json results;
  const ModelOutcome modelled = write_model(model, folder, results, progress);

  std::map<std::string_view, double> truth;
  for (std::size_t i = 0; i < grid.size(); ++i)
    truth[small_deposit_rock(grid.centre(i))] += grid.cell_volume();
  TextRows table = {{"ROCK", "modelled Mm3", "true Mm3", "error"}};
  for (const auto& rock : modelled.volumes) {
    const double known = truth[rock.name];
    results["volumes"][rock.name]["truth"] = known;
    table.push_back({rock.name, fmt::format("{:.2f}", rock.volume / 1e6), fmt::format("{:.2f}", known / 1e6),
                     fmt::format("{:+.1f}%", 100 * (rock.volume / known - 1))});
  }
  for (auto* log : {&model.input.collar, &model.input.survey, &model.input.intervals})
    *log = out / "logs" / log->filename();
  folder.commit("demo", given, parameters_of(model), results, progress);
  return table;
}

std::vector<Demonstration> demonstrations() {
  std::vector<Demonstration> all{
      {"deposit", "models six rocks from 48 holes", run_deposit_demo},
      {"copper", "simulates grades 100 times, as in Takafuji et al. (2017)", run_copper_demo}};
  for (const Workflow& each : all_workflows())
    all.insert(all.end(), each.demonstrations.begin(), each.demonstrations.end());
  const auto tutorials = tutorial_demonstrations();
  all.insert(all.end(), tutorials.begin(), tutorials.end());
  return all;
}

}  // namespace

Parameters parameters_of(DemoStudy& study) {
  std::vector<std::string> names, helps;
  for (const Demonstration& each : demonstrations()) {
    names.push_back(each.name);
    helps.push_back(each.name + ' ' + each.help);
  }
  return {choice("demo", study.demo, names,
                 {.help = "Which demonstration: " + join(helps, "; "), .syntax = "NAME", .positional = true}),
          parameter("out", study.out,
                    {.help = "The folder for the results, demo-NAME by default", .syntax = "DIR"}),
          parameter(
              "tables-only", study.tables_only,
              {.help = "Write only the drillhole tables of porphyry, gold-vein or coal, for the tutorials"})};
}

DemoOutcome run_study(const DemoStudy& study, Progress& progress) {
  const Demonstration demo = demonstrations().at(study.demo);
  DemoStudy named = study;
  if (named.out.empty()) named.out = "demo-" + demo.name;
  const std::string out = named.out.string();
  const bool is_tutorial = std::ranges::count(tutorial_names(), demo.name) > 0;
  if (study.tables_only) {
    if (!is_tutorial)
      throw ParameterError("tables-only", fmt::format("needs one of {}.", join(tutorial_names(), ", ")));
    return {named.out, write_tutorial_tables(demo.name, named.out, parameters_of(named), progress),
            fmt::format("The tables are in {}.", out)};
  }
  return {named.out, demo.run(named.out, parameters_of(named), progress),
          is_tutorial ? fmt::format("The tables are in {}, and the estimate in its folder \"resource\"; "
                                    "start with report.html there.",
                                    out)
                      : fmt::format("The results are in {}; start with the pictures.", out)};
}

}  // namespace isolith
