#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/krige/krige_study.h"

namespace isolith::cli {
namespace {

void print_estimates(const KrigeStudy& study, const KrigeOutcome& outcome) {
  const auto row = [](const std::string& name, const Statistics& s) {
    return std::vector{
        name, grouped(s.count), grouped(s.mean), grouped(s.deviation), grouped(s.least), grouped(s.most)};
  };
  print_table({{study.value, "count", "mean", "deviation", "least", "most"},
               row("samples", outcome.samples),
               row("estimates", outcome.estimates)});
  print_message(fmt::format("The results are in {}.", study.output.out.string()));
}

}  // namespace

Command krige_command() {
  return study_command<KrigeStudy>("krige", "Estimate a grade or any other value, with its variance",
                                   "isolith krige samples.csv --value cu --variogram \"0.1 nug + 0.9 "
                                   "sph(300)\" \\\n      --radius 400 --block 10,10,5 --out results",
                                   print_estimates);
}

}  // namespace isolith::cli
