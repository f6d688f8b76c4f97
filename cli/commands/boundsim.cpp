#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/boundsim/boundsim_study.h"

namespace isolith::cli {
namespace {

void print_bodies(const BoundsimStudy& study, const BoundsimOutcome& outcome) {
  std::vector<std::vector<std::string>> rows{
      {"body", "quantile", "mean code", study.targets.at.empty() ? "blocks" : "points", "volume"}};
  for (const auto& body : outcome.bodies) {
    rows.push_back({body.name, fmt::format("{:g}", body.quantile), grouped(body.mean), grouped(body.targets),
                    grouped(body.volume)});
  }
  print_table(rows);
  print_message(fmt::format("The results are in {}.", study.output.out.string()));
}

}  // namespace

Command boundsim_command() {
  return study_command<BoundsimStudy>(
      "boundsim", "Model a pessimistic, a base and an optimistic body of one rock",
      "isolith boundsim samples.csv --category rock --inside ore --out results", print_bodies);
}

}  // namespace isolith::cli
