#include "workflows/composite/composite_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow composite_workflow() {
  return {
      .name = "composite",
      .title = "Composites and capping",
      .summary = "Composite assays within domains, and give their statistics, caps and contact plots",
      .example =
          "isolith composite --collar collar.csv --survey survey.csv --intervals lithology.csv \\\n"
          "      --assays assays.csv --category rock --value Cu_pct,Au_gpt --composite 4 --out composites",
      .python_help = ">>> isolith.composite(samples, category=\"rock\", value=\"Cu_pct\").table(\"capping\")",
      .job = study_job<CompositeStudy>([](const CompositeStudy& study, std::array<TextRows, 2> tables) {
        Printout printout = results_in(study.output.out);
        printout.add_table(std::move(tables[0]));
        printout.add_line("");
        printout.add_table(std::move(tables[1]));
        printout.remark += " Its estimate.toml has the caps and the length, for isolith estimate --settings.";
        return printout;
      })};
}

}  // namespace isolith
