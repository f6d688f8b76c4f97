#include <fmt/core.h>

#include "workflows/variogram/variogram_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow variogram_workflow() {
  return {.name = "variogram",
          .title = "Variograms",
          .summary = "Measure the variograms of a value, by domain, or of each category, and fit a model",
          .example = "isolith variogram assays.csv --value Cu --category rock --out cu-variograms",
          .python_help = "The fitted model is the result's `text`.",
          .job = study_job<VariogramStudy>(
              [](const VariogramStudy& study, const std::vector<FieldVariograms>& fields) {
                Printout printout;
                // Each line is what --variogram takes, or for a category --variogram-for.
                for (const auto& field : fields) {
                  const std::string model = field.fitted.model.text();
                  printout.add_line(study.category.empty() ? model : fmt::format("{}={}", field.name, model));
                }
                return printout;
              })};
}

}  // namespace isolith
