

#include "workflows/compare/compare_study.h"
#include "workflows/compare/comparison_output.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

Printout describe_comparison(const CompareStudy& study, const Comparison& found) {
  Printout printout = results_in(study.output.out);
  for (const auto& table : comparison_tables(found)) {
    printout.add_table(table);
    printout.add_line("");
  }
  return printout;
}

}  // namespace

Workflow compare_workflow() {
  return {.name = "compare",
          .title = "Comparison of two models",
          .summary = "Set two models of blocks or wireframes side by side",
          .example = "isolith compare results wireframes.dxf --out comparison",
          .python_help = "Each is a result, a table of blocks, or a file of wireframes.",
          .job = study_job<CompareStudy>(describe_comparison)};
}

}  // namespace isolith
