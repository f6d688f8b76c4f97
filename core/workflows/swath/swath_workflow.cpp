#include "workflows/swath/swath_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow swath_workflow() {
  return {.name = "swath",
          .title = "Validation of a block model",
          .summary = "Check any block model against samples, by global means and swath plots",
          .example = "isolith swath blocks.csv composites.csv --value Cu_pct --category rock --out checks",
          .python_help = ">>> isolith.swath(blocks, samples, value=\"Cu_pct\").table(\"global_means\")",
          .job = study_job<SwathStudy>(results_with_table<SwathStudy>)};
}

}  // namespace isolith
