#include "workflows/field/field_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow field_workflow() {
  return {.name = "field",
          .title = "Gaussian fields",
          .summary = "Simulate a value at any places by Gaussian fields, with or without samples",
          .example = "isolith field assays.csv --value Cu --at places.csv --realizations 100 --out simulated",
          .spreads = true,
          .job = study_job<FieldStudy>([](const FieldStudy&, const RealizationResults& results) {
            return Printout{{results.table}};
          })};
}

}  // namespace isolith
