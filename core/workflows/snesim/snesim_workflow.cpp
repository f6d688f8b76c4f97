#include "workflows/snesim/snesim_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow snesim_workflow() {
  return {.name = "snesim",
          .title = "Simulated rocks",
          .summary = "Simulate categories with the patterns of a training image",
          .example =
              "isolith snesim --training-image channels.gslib wells.csv --category facies \\\n"
              "      --grid 200,150,1,5,5,0,10,10,1 --realizations 50 --out simulated",
          .python_help = "The `training_image` may be an array over z, y and x.",
          .spreads = true,
          .job = study_job<SnesimStudy>([](const SnesimStudy&, const RealizationResults& results) {
            return Printout{{results.table}};
          })};
}

}  // namespace isolith
