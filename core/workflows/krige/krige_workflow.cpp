#include <fmt/core.h>

#include "workflows/krige/krige_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

Printout describe_estimates(const KrigeStudy& study, const KrigeOutcome& outcome) {
  Printout printout = results_in(study.output.out);
  const auto row = [](const std::string& name, const Statistics& s) {
    return std::vector{name,
                       grouped(s.count),
                       grouped(s.mean),
                       grouped(s.deviation),
                       grouped(s.minimum),
                       grouped(s.maximum)};
  };
  printout.add_table(
      {{value_label(study.value, outcome.units), "count", "mean", "deviation", "minimum", "maximum"},
       row("samples", outcome.samples),
       row("estimates", outcome.estimates)});
  return printout;
}

}  // namespace

Workflow krige_workflow() {
  return {.name = "krige",
          .title = "Kriged estimates",
          .summary = "Estimate a grade or any other value, with its variance",
          .example =
              "isolith krige samples.csv --value cu --variogram \"0.1 nug + 0.9 "
              "sph(300)\" \\\n      --radius 400 --block 10,10,5 --out results",
          .spreads = true,
          .job = study_job<KrigeStudy>(describe_estimates)};
}

}  // namespace isolith
