#include "workflows/estimate/estimate_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow estimate_workflow() {
  return {
      .name = "estimate",
      .title = "Resource estimate",
      .summary = "Estimate grades by domain, classify the blocks and state the resource",
      .example =
          "isolith estimate --collar collar.csv --survey survey.csv --intervals lithology.csv \\\n"
          "      --assays assays.csv --category rock --value Cu_pct,Au_gpt --cutoffs 0.2,0.5 --out resource",
      .spreads = true,
      .job = study_job<EstimateStudy>([](const EstimateStudy& study, TextRows table) {
        Printout printout = results_with_table(study, std::move(table));
        printout.remark += " Its estimate.toml has every choice, to edit and give back with --settings.";
        return printout;
      })};
}

}  // namespace isolith
