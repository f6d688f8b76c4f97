#include <fmt/core.h>

#include "workflows/model/intercept_tables.h"
#include "workflows/model/intervals/reliability_output.h"
#include "workflows/validate/validate_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

TextRows confusion_rows(const ValidateOutcome& outcome) {
  const FieldTable& confusion = outcome.validation.model.confusion;
  TextRows rows{{labelled("logged \\ modelled", outcome.by_length ? outcome.units.length_symbol() : "")}};
  for (std::size_t k = 0; k < confusion.rows(); ++k) {
    rows[0].push_back(outcome.categories[k]);
    rows.push_back({outcome.categories[k]});
    for (const double length : confusion.row(k)) rows.back().push_back(fmt::format("{:.0f}", length));
  }
  return rows;
}

Printout describe_validation(const ValidateStudy& study, const ValidateOutcome& outcome) {
  Printout printout = study.out.empty() ? Printout() : results_in(study.out);
  const auto row = [](const std::string& name, const Scores& found) {
    return std::vector{name, fmt::format("{:.1f}%", 100 * found.wrong), fmt::format("{:.3f}", found.brier)};
  };
  TextRows scores{{fmt::format("{} holes left out", outcome.validation.holes),
                   outcome.by_length ? "length wrong" : "samples wrong", "Brier score"},
                  row("model", outcome.validation.model),
                  row("nearest neighbour", outcome.validation.nearest)};
  if (outcome.reliability)
    scores.push_back({"realizations", "-", fmt::format("{:.3f}", outcome.reliability->brier)});
  printout.add_table(scores);
  printout.add_line("");
  printout.add_table(confusion_rows(outcome));
  if (const TextRows rows = intercept_rows(outcome.validation.intercepts, outcome.categories, outcome.units);
      rows.size() > 1) {
    printout.add_line("");
    printout.add_table(rows);
  }
  if (!outcome.reliability) return printout;
  for (const TextRows& table : ReliabilityOutput{*outcome.reliability, outcome.categories, true}.tables()) {
    printout.add_line("");
    printout.add_table(table);
  }
  return printout;
}

}  // namespace

Workflow validate_workflow() {
  return {.name = "validate",
          .title = "Validation",
          .summary = "Score the model on holes that it has not seen",
          .example =
              "isolith validate --collar collar.csv --survey survey.csv --intervals "
              "lithology.csv \\\n      --category rock",
          .job = study_job<ValidateStudy>(describe_validation)};
}

}  // namespace isolith
