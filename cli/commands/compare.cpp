#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/compare/compare_study.h"
#include "workflows/compare/comparison_output.h"

namespace isolith::cli {
namespace {

void print_comparison(const CompareStudy& study, const Comparison& found) {
  for (const auto& table : comparison_tables(found)) {
    print_table(table);
    print_line("");
  }
  print_message(fmt::format("The results are in {}.", study.output.out.string()));
}

}  // namespace

Command compare_command() {
  return study_command<CompareStudy>("compare", "Set two models of blocks or wireframes side by side",
                                     "isolith compare results wireframes.dxf --out comparison",
                                     print_comparison);
}

}  // namespace isolith::cli
