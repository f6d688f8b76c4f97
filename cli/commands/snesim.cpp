#include "command.h"
#include "terminal.h"
#include "workflows/snesim/snesim_study.h"

namespace isolith::cli {

Command snesim_command() {
  return study_command<SnesimStudy>(
      "snesim", "Simulate categories with the patterns of a training image",
      "isolith snesim --training-image channels.gslib wells.csv --category facies \\\n"
      "      --grid 200,150,1,5,5,0,10,10,1 --realizations 50 --out simulated",
      [](const SnesimStudy&, const RealizationResults& results) { print_table(results.table); });
}

}  // namespace isolith::cli
