#include "simulation/summary_options.h"

namespace isolith {

Parameters parameters_of(SummaryOptions& options) {
  return {parameter("quantiles", options.quantiles,
                    {.help = "Quantiles of the realizations at each target, such as 0.1,0.5,0.9",
                     .syntax = "P,...",
                     .limits = {.least = 0, .most = 1}}),
          parameter("cutoffs", options.cutoffs,
                    {.help = "Cut-off grades: each gets the probability of reaching it at each target, and a "
                             "row of the grade-tonnage table",
                     .syntax = "GRADE,..."}),
          parameter("density", options.density,
                    {.help = "Turns volumes into tonnes", .unit = "t/m3", .limits = positive})};
}

}  // namespace isolith
