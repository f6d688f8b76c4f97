#include <fmt/core.h>

#include <algorithm>

#include "command.h"
#include "terminal.h"
#include "workflows/check/check_study.h"

namespace isolith::cli {
namespace {

std::string counted(std::size_t count, const char* thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

void print_check(const CheckStudy& study, const TableCheck& check) {
  std::vector<std::vector<std::string>> kinds{{"Problem", "Cases", "Severity"}};
  for (auto first = check.problems.begin(); first != check.problems.end();) {
    const auto end = std::find_if(first, check.problems.end(),
                                  [&](const Problem& each) { return each.kind != first->kind; });
    const char* const severity = first->severity == Problem::Severity::error ? "Error" : "Warning";
    print_line(fmt::format("{}: {} ({})", severity, first->kind, end - first));
    kinds.push_back({first->kind, std::to_string(end - first), severity});
    for (; first != end; ++first) print_line("  " + first->text());
    print_line("");
  }
  if (kinds.size() > 2) {
    print_table(kinds);
    print_line("");
  }
  for (const auto& table : check.tables) {
    print_line(fmt::format("{}: {}{}{}.", table.file, counted(table.rows, "row"),
                           table.holes > 0 ? " in " + counted(table.holes, "hole") : "",
                           table.length > 0 ? ", " + grouped(table.length) + " long" : ""));
  }
  const std::size_t errors = check.count(Problem::Severity::error),
                    warnings = check.count(Problem::Severity::warning);
  const std::string verdict =
      fmt::format("{} and {}.", counted(errors, "error"), counted(warnings, "warning"));
  if (errors > 0 || (study.strict && warnings > 0)) throw InputError("the tables have " + verdict);
  print_line(warnings == 0 ? "No problems found." : "The tables have " + verdict);
}

}  // namespace

Command check_command() {
  return study_command<CheckStudy>(
      "check", "List every problem of a drillhole database at once",
      "isolith check --collar collar.csv --survey survey.csv --intervals lithology.csv --out problems.csv",
      print_check);
}

}  // namespace isolith::cli
