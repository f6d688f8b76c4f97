#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/desurvey/desurvey_study.h"

namespace isolith::cli {

Command desurvey_command() {
  return study_command<DesurveyStudy>(
      "desurvey", "Give drillhole intervals their coordinates, and composite them",
      "isolith desurvey --collar collar.csv --survey survey.csv --intervals assay.csv \\\n"
      "      --composite 5 --out composites.csv",
      [](const DesurveyStudy& study, const DesurveyResult& result) {
        print_line(fmt::format("Wrote {} {}{} in {} hole{} to {}.", result.rows,
                               study.input.composite ? "composite" : "interval", result.rows == 1 ? "" : "s",
                               result.holes, result.holes == 1 ? "" : "s", study.out.string()));
      });
}

}  // namespace isolith::cli
