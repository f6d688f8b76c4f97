#include "command.h"
#include "terminal.h"
#include "workflows/sgs/sgs_study.h"

namespace isolith::cli {

Command sgs_command() {
  return study_command<SgsStudy>(
      "sgs", "Simulate a grade or another value, by sequential Gaussian simulation",
      "isolith sgs assays.csv --value Cu --decluster --block 10,10,5 \\\n"
      "      --variogram \"0.2 nug + 0.8 sph(120,80,30; 30,0,0)\" --realizations 100 --out simulated",
      [](const SgsStudy&, const RealizationResults& results) { print_table(results.table); });
}

}  // namespace isolith::cli
