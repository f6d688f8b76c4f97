#include "workflows/postprocess/postprocess_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow postprocess_workflow() {
  return {.name = "postprocess",
          .title = "Summary of realizations",
          .summary = "Work out new quantiles, cut-offs or tonnes from an earlier run's realizations",
          .example =
              "isolith postprocess simulated --quantiles 0.1,0.5,0.9 --cutoffs 0.3,0.5 --density 2.7 --out "
              "summaries",
          .job = study_job<PostprocessStudy>([](const PostprocessStudy&, const RealizationResults& results) {
            return Printout{{results.table}};
          })};
}

}  // namespace isolith
