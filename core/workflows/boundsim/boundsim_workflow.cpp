#include <fmt/core.h>

#include "geology/extrapolated_part.h"
#include "workflows/boundsim/boundsim_study.h"
#include "workflows/boundsim/sphere_demo.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

Printout describe_bodies(const BoundsimStudy& study, const BoundsimOutcome& outcome) {
  Printout printout = results_in(study.output.out);
  TextRows rows{{"body", "quantile", "mean code", study.targets.at.empty() ? "blocks" : "points",
                 labelled("volume", outcome.units.volume_symbol()), "extrapolated"}};
  for (const auto& body : outcome.bodies) {
    rows.push_back({body.name, fmt::format("{:g}", body.quantile), grouped(body.mean), grouped(body.targets),
                    grouped(body.volume), extrapolated_text(body.extrapolated, body.targets)});
  }
  printout.add_table(rows);
  return printout;
}

}  // namespace

Workflow boundsim_workflow() {
  return {.name = "boundsim",
          .title = "Boundary uncertainty",
          .summary = "Model a pessimistic, a base and an optimistic body of one rock",
          .example = "isolith boundsim samples.csv --category rock --inside ore --out results",
          .demonstrations = {{"sphere", "bounds a ball of ore three ways, as in McLennan and Deutsch (2006)",
                              run_sphere_demo}},
          .job = study_job<BoundsimStudy>(describe_bodies)};
}

}  // namespace isolith
