#include "command.h"
#include "terminal.h"
#include "workflows/postprocess/postprocess_study.h"

namespace isolith::cli {

Command postprocess_command() {
  return study_command<PostprocessStudy>(
      "postprocess", "Work out new quantiles, cut-offs or tonnes from an earlier run's realizations",
      "isolith postprocess simulated --quantiles 0.1,0.5,0.9 --cutoffs 0.3,0.5 --density 2.7 --out summaries",
      [](const PostprocessStudy&, const RealizationResults& results) { print_table(results.table); });
}

}  // namespace isolith::cli
