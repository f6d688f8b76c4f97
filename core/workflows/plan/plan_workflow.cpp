#include "workflows/plan/plan_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow plan_workflow() {
  return {.name = "plan",
          .title = "Drilling plan",
          .summary = "Propose the next holes, value your own, or find the drill spacing that is enough",
          .example = "isolith plan results --rock Diorite --holes 20 --max-length 500 --out plan",
          .python_help =
              "`results` is a model or an estimate. The Result gives each table, as in `table(\"holes\")`.",
          .job = study_job<PlanStudy>([](const PlanStudy& study, std::vector<TextRows> tables) {
            Printout printout = results_in(study.output.out);
            printout.parts = std::move(tables);
            return printout;
          })};
}

}  // namespace isolith
