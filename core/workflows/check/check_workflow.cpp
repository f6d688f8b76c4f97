#include <fmt/core.h>

#include <algorithm>

#include "workflows/check/check_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

std::string counted(std::size_t count, const char* thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

Printout describe_check(const CheckStudy& study, const TableCheck& check) {
  Printout printout;
  TextRows kinds{{"Problem", "Cases", "Severity"}};
  for (auto first = check.problems.begin(); first != check.problems.end();) {
    const auto end = std::find_if(first, check.problems.end(),
                                  [&](const Problem& each) { return each.kind != first->kind; });
    const char* const severity = first->severity == Problem::Severity::error ? "Error" : "Warning";
    printout.add_line(fmt::format("{}: {} ({})", severity, first->kind, end - first));
    kinds.push_back({first->kind, std::to_string(end - first), severity});
    for (; first != end; ++first) printout.add_line("  " + first->text());
    printout.add_line("");
  }
  if (kinds.size() > 2) {
    printout.add_table(kinds);
    printout.add_line("");
  }
  for (const auto& table : check.tables) {
    printout.add_line(fmt::format(
        "{}: {}{}{}.", table.file, counted(table.rows, "row"),
        table.holes > 0 ? " in " + counted(table.holes, "hole") : "",
        table.length > 0
            ? ", " + with_symbol(grouped(table.length), DepositUnits{table.unit}.length_symbol()) + " long"
            : ""));
  }
  const std::size_t errors = check.count(Problem::Severity::error),
                    warnings = check.count(Problem::Severity::warning);
  const std::string verdict =
      fmt::format("{} and {}.", counted(errors, "error"), counted(warnings, "warning"));
  if (errors > 0 || (study.strict && warnings > 0)) {
    printout.failure = "the tables have " + verdict;
  } else {
    printout.add_line(warnings == 0 ? "No problems found." : "The tables have " + verdict);
  }
  return printout;
}

}  // namespace

Workflow check_workflow() {
  return {.name = "check",
          .summary = "List every problem of a drillhole database at once",
          .example =
              "isolith check --collar collar.csv --survey survey.csv --intervals lithology.csv --out "
              "problems.csv",
          .python_help = "The result has a row for each problem. The first row of a frame is line 2.",
          .output = Workflow::Output::table,
          .job = study_job<CheckStudy>(describe_check)};
}

}  // namespace isolith
