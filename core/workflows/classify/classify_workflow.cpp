#include "workflows/classify/classify_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow classify_workflow() {
  return {
      .name = "classify",
      .title = "Resource classification",
      .summary = "Classify any block model into Measured, Indicated and Inferred",
      .example =
          "isolith classify blocks.csv composites.csv --value Cu_pct --class-limits 25,50,100 --out classes",
      .python_help =
          ">>> isolith.classify(blocks, classify_by=\"slope\", class_limits=(0.9, 0.7, 0.4)).blocks",
      .job = study_job<ClassifyStudy>(results_with_table<ClassifyStudy>)};
}

}  // namespace isolith
