#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/model/model_study.h"

namespace isolith::cli {
namespace {

void print_volumes(const ModelStudy& study, const ModelOutcome& outcome) {
  const auto percent = [](double share) { return fmt::format("{:.1f}%", 100 * share); };
  std::vector<std::vector<std::string>> rows{{study.category.empty() ? study.value : study.category,
                                              study.targets.at.empty() ? "blocks" : "points", "volume",
                                              "of the model", "of the logs"}};
  for (const auto& each : outcome.volumes) {
    rows.push_back({each.name, grouped(each.targets), grouped(each.volume), percent(each.share),
                    percent(each.logged_share)});
  }
  print_table(rows);
  for (const auto& table : outcome.tables) {
    print_line("");
    print_table(table);
  }
  print_message(fmt::format("The results are in {}.", study.output.out.string()));
}

}  // namespace

Command model_command() {
  return study_command<ModelStudy>("model", "Model which rock is in every block",
                                   "isolith model --collar collar.csv --survey survey.csv --intervals "
                                   "lithology.csv \\\n      --category rock --out results",
                                   print_volumes);
}

}  // namespace isolith::cli
