#include "workflows/sis/sis_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow sis_workflow() {
  return {
      .name = "sis",
      .title = "Sequential indicator simulation",
      .summary = "Simulate categories or a grade, by sequential indicator simulation",
      .example = "isolith sis wells.csv --category facies --block 25,25,1 --realizations 100 --out simulated",
      .spreads = true,
      .job = study_job<SisStudy>(
          [](const SisStudy&, const RealizationResults& results) { return Printout{{results.table}}; })};
}

}  // namespace isolith
