#include <fmt/core.h>

#include "geology/extrapolated_part.h"
#include "workflows/potential/potential_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

Printout describe_series(const PotentialStudy& study, const PotentialOutcome& outcome) {
  Printout printout = results_in(study.output.out);
  TextRows rows{{"unit", study.targets.at.empty() ? "blocks" : "points",
                 labelled("volume", outcome.measures.volume_symbol()), "extrapolated"}};
  for (std::size_t k = 0; k < outcome.units.size(); ++k) {
    rows.push_back({outcome.units[k], grouped(outcome.targets[k]),
                    grouped(outcome.targets[k] * outcome.block_volume),
                    extrapolated_text(outcome.extrapolated[k], outcome.targets[k])});
  }
  printout.add_table(rows);
  rows = {{labelled("distance", outcome.measures.length_symbol()) + " of", "count", "median", "mean", "P90"}};
  const auto add = [&](const char* name, const DistanceSummary& distances) {
    const auto length = [](double value) { return fmt::format("{:.2f}", value); };
    if (distances.count == 0) return;
    rows.push_back({name, grouped(distances.count), length(distances.median), length(distances.mean),
                    length(distances.p90)});
  };
  add("contacts from their interfaces", outcome.misfit);
  add("left-out contacts from their interfaces", outcome.left_out);
  add("left-out contacts from the nearest kept", outcome.spacing);
  printout.add_line("");
  printout.add_table(rows);
  if (outcome.faults.empty()) return printout;
  printout.add_line("");
  printout.add_table(outcome.faults);
  return printout;
}

}  // namespace

Workflow potential_workflow() {
  return {.name = "potential",
          .title = "Potential-field model",
          .summary = "Model a conformable series from contacts and dips",
          .example = "isolith potential contacts.csv --orientations dips.csv --out results",
          .job = study_job<PotentialStudy>(describe_series)};
}

}  // namespace isolith
