#include <fmt/core.h>

#include <cmath>

#include "geology/extrapolated_part.h"
#include "workflows/model/model_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

Printout describe_volumes(const ModelStudy& study, const ModelOutcome& outcome) {
  Printout printout = results_in(study.output.out);
  const auto percent = [](double share) {
    return std::isnan(share) ? "-" : fmt::format("{:.1f}%", 100 * share);
  };
  TextRows rows{
      {study.category.empty() ? study.value : study.category, study.targets.at.empty() ? "blocks" : "points",
       labelled("volume", outcome.units.volume_symbol()), "of the model", "of the logs", "extrapolated"}};
  for (const auto& each : outcome.volumes) {
    rows.push_back({each.name, grouped(each.targets), grouped(each.volume), percent(each.share),
                    percent(each.logged_share), extrapolated_text(each.extrapolated, each.targets)});
    if (std::isnan(each.solid_volume)) continue;
    rows.back().push_back(grouped(each.solid_volume));
    rows.front().resize(rows.back().size(), labelled("solid", outcome.units.volume_symbol()));
  }
  printout.add_table(rows);
  if (!outcome.faults.empty()) {
    printout.add_line("");
    printout.add_table(outcome.faults);
  }
  for (const auto& table : outcome.tables) {
    printout.add_line("");
    printout.add_table(table);
  }
  return printout;
}

}  // namespace

Workflow model_workflow() {
  return {.name = "model",
          .title = "Rock model",
          .summary = "Model which rock is in every block",
          .example =
              "isolith model --collar collar.csv --survey survey.csv --intervals "
              "lithology.csv \\\n      --category rock --out results",
          .python_help =
              "The logs are `points`, or `collar`, `survey` and `intervals`.\n\n"
              ">>> isolith.model(samples, category=\"rock\", block=(10, 10, 5), realizations=100).volumes\n"
              ">>> isolith.model(xyz, category=rocks, at=places).to_pandas()",
          .spreads = true,
          .job = study_job<ModelStudy>(describe_volumes)};
}

}  // namespace isolith
