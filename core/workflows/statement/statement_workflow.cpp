#include "workflows/statement/statement_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow statement_workflow() {
  return {.name = "statement",
          .title = "Resource statement",
          .summary = "State any block model, or an earlier estimate at other cut-offs or in another pit",
          .example = "isolith statement resource --cutoffs 0.25,0.4 --pit pit.dxf --out in-pit",
          .python_help =
              ">>> isolith.statement(blocks, value=\"Cu_pct\", density=2.7, cutoffs=(0.2, 0.5)).resources",
          .job = study_job<StatementStudy>(results_with_table<StatementStudy>)};
}

}  // namespace isolith
