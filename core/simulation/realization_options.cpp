#include "simulation/realization_options.h"

namespace isolith {

Parameters parameters_of(RealizationOptions& options) {
  return {parameter("realizations", options.realizations,
                    {.help = "How many realizations to make", .limits = {.minimum = 1, .maximum = 1e6}}),
          parameter("first-realization", options.first_realization,
                    {.help = "The number of the first, counting from 0, to continue or to split a run",
                     .limits = {.minimum = 0, .maximum = 1e9}}),
          parameter("seed", options.seed,
                    {.help = "The same seed and number give the same realization at any thread count"})};
}

}  // namespace isolith
