#include "workflows/demo/demo_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow demo_workflow() {
  return {.name = "demo",
          .title = "Demonstration",
          .summary = "Model an invented deposit, and compare with its truth",
          .example = "isolith demo porphyry --tables-only --out porphyry",
          .job = study_job<DemoStudy>([](const DemoStudy&, const DemoOutcome& outcome) {
            return Printout{{outcome.table}, outcome.remark};
          })};
}

}  // namespace isolith
