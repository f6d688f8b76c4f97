#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/potential/potential_study.h"

namespace isolith::cli {
namespace {

void print_series(const PotentialStudy& study, const PotentialOutcome& outcome) {
  std::vector<std::vector<std::string>> rows{
      {"unit", study.targets.at.empty() ? "blocks" : "points", "volume"}};
  for (std::size_t k = 0; k < outcome.units.size(); ++k) {
    rows.push_back(
        {outcome.units[k], grouped(outcome.targets[k]), grouped(outcome.targets[k] * outcome.block_volume)});
  }
  print_table(rows);
  rows = {{"distance of", "count", "median", "mean", "P90"}};
  const auto add = [&](const char* name, const DistanceSummary& distances) {
    const auto length = [](double value) { return fmt::format("{:.2f}", value); };
    if (distances.count == 0) return;
    rows.push_back({name, grouped(distances.count), length(distances.median), length(distances.mean),
                    length(distances.p90)});
  };
  add("contacts from their interfaces", outcome.misfit);
  add("left-out contacts from their interfaces", outcome.left_out);
  add("left-out contacts from the nearest kept", outcome.spacing);
  print_line("");
  print_table(rows);
  print_message(fmt::format("The results are in {}.", study.output.out.string()));
}

}  // namespace

Command potential_command() {
  return study_command<PotentialStudy>("potential", "Model a conformable series from contacts and dips",
                                       "isolith potential contacts.csv --orientations dips.csv --out results",
                                       print_series);
}

}  // namespace isolith::cli
