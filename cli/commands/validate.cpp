#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/validate/validate_study.h"

namespace isolith::cli {
namespace {

void print_confusion(const ValidateOutcome& outcome) {
  const FieldTable& confusion = outcome.validation.model.confusion;
  std::vector<std::vector<std::string>> rows{{"logged \\ modelled"}};
  for (std::size_t k = 0; k < confusion.rows(); ++k) {
    rows[0].push_back(outcome.categories[k]);
    rows.push_back({outcome.categories[k]});
    for (const double length : confusion.row(k)) rows.back().push_back(fmt::format("{:.0f}", length));
  }
  print_table(rows);
}

void print_validation(const ValidateStudy& study, const ValidateOutcome& outcome) {
  const auto row = [](const std::string& name, const Scores& scores) {
    return std::vector{name, fmt::format("{:.1f}%", 100 * scores.wrong), fmt::format("{:.3f}", scores.brier)};
  };
  print_table({{fmt::format("{} holes left out", outcome.validation.holes),
                outcome.by_length ? "length wrong" : "samples wrong", "Brier score"},
               row("model", outcome.validation.model),
               row("nearest neighbour", outcome.validation.nearest)});
  print_line("");
  print_confusion(outcome);
  if (!study.out.empty()) print_message(fmt::format("The results are in {}.", study.out.string()));
}

}  // namespace

Command validate_command() {
  return study_command<ValidateStudy>("validate", "Score the model on holes that it has not seen",
                                      "isolith validate --collar collar.csv --survey survey.csv --intervals "
                                      "lithology.csv \\\n      --category rock",
                                      print_validation);
}

}  // namespace isolith::cli
