#include "workflows/plurigaussian/plurigaussian_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow plurigaussian_workflow() {
  return {
      .name = "plurigaussian",
      .title = "Plurigaussian simulation",
      .summary = "Simulate categories that touch in a set order, by truncating Gaussian fields",
      .example =
          "isolith plurigaussian wells.csv --category facies --rule \"Shale, (Silt, Sand)\" \\\n"
          "      --block 25,25,1 --realizations 100 --out simulated",
      .spreads = true,
      .job = study_job<PlurigaussianStudy>([](const PlurigaussianStudy&, const RealizationResults& results) {
        return Printout{{results.table}};
      })};
}

}  // namespace isolith
