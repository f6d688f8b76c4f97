#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/demo/demo_study.h"

namespace isolith::cli {

Command demo_command() {
  return study_command<DemoStudy>(
      "demo", "Model an invented deposit, and compare with its truth",
      "isolith demo deposit --out demo-deposit", [](const DemoStudy&, const DemoOutcome& outcome) {
        print_table(outcome.table);
        print_message(fmt::format("The results are in {}; start with the pictures.", outcome.out.string()));
      });
}

}  // namespace isolith::cli
