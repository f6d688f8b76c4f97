#include <fmt/core.h>

#include "workflows/desurvey/desurvey_study.h"
#include "workflows/workflow.h"

namespace isolith {

Workflow desurvey_workflow() {
  return {.name = "desurvey",
          .summary = "Give drillhole intervals their coordinates, and composite them",
          .example =
              "isolith desurvey --collar collar.csv --survey survey.csv --intervals assay.csv \\\n"
              "      --composite 5 --out composites.csv",
          .output = Workflow::Output::table,
          .job = study_job<DesurveyStudy>([](const DesurveyStudy& study, const DesurveyResult& result) {
            Printout printout;
            printout.add_line(fmt::format("Wrote {} {}{} in {} hole{} to {}.", result.rows,
                                          study.input.composite ? "composite" : "interval",
                                          result.rows == 1 ? "" : "s", result.holes,
                                          result.holes == 1 ? "" : "s", study.out.string()));
            return printout;
          })};
}

}  // namespace isolith
