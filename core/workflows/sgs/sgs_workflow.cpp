#include "workflows/sgs/sgs_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow sgs_workflow() {
  return {.name = "sgs",
          .title = "Simulated grades",
          .summary = "Simulate a grade or another value, by sequential Gaussian simulation",
          .example =
              "isolith sgs assays.csv --value Cu --decluster --block 10,10,5 \\\n"
              "      --variogram \"0.2 nug + 0.8 sph(120,80,30; 30,0,0)\" --realizations 100 --out simulated",
          .spreads = true,
          .job = study_job<SgsStudy>(
              [](const SgsStudy&, const RealizationResults& results) { return Printout{{results.table}}; })};
}

}  // namespace isolith
