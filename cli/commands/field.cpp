#include "command.h"
#include "terminal.h"
#include "workflows/field/field_study.h"

namespace isolith::cli {

Command field_command() {
  return study_command<FieldStudy>(
      "field", "Simulate a value at any places by Gaussian fields, with or without samples",
      "isolith field assays.csv --value Cu --at places.csv --realizations 100 --out simulated",
      [](const FieldStudy&, const RealizationResults& results) { print_table(results.table); });
}

}  // namespace isolith::cli
