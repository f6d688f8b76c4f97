#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/variogram/variogram_study.h"

namespace isolith::cli {

Command variogram_command() {
  return study_command<VariogramStudy>(
      "variogram", "Measure the variograms of a value or of each category, and fit a model",
      "isolith variogram assays.csv --value Cu --anisotropic --out cu-variogram",
      [](const VariogramStudy& study, const std::vector<FieldVariograms>& fields) {
        // Each line is what --variogram takes, or for a category --variogram-for.
        for (const auto& field : fields) {
          const std::string model = field.fitted.model.text();
          print_line(study.value.empty() ? fmt::format("{}={}", field.name, model) : model);
        }
      });
}

}  // namespace isolith::cli
