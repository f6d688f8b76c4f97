#include <fmt/core.h>

#include "workflows/demo/demo_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow demo_workflow() {
  return {.name = "demo",
          .title = "Demonstration",
          .summary = "Model an invented deposit, and compare with its truth",
          .example = "isolith demo deposit --out demo-deposit",
          .job = study_job<DemoStudy>([](const DemoStudy&, const DemoOutcome& outcome) {
            return Printout{
                {outcome.table},
                fmt::format("The results are in {}; start with the pictures.", outcome.out.string())};
          })};
}

}  // namespace isolith
