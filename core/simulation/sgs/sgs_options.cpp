#include "simulation/sgs/sgs_options.h"

#include "simulation/sequential/sample_weights.h"

namespace isolith {

Parameters parameters_of(SgsOptions& options) {
  const auto variogram = parsed(
      "variogram", options.variogram,
      {.help = "Of the normal scores, so with a sill of 1, as in \"0.1 nug + 0.9 sph(90,40,10; 30,-20,0)\". "
               "Fitted to the scores by default",
       .syntax = "MODEL"});
  const auto no_transform = parameter("no-transform", options.no_transform,
                                      {.help = "The values are Gaussian already: simulate them as they are"});
  const auto ties =
      choice("ties", options.ties, {"local", "random", "same", "gibbs"},
             {.help = "Equal values get scores in the order of their neighbours' mean, in random order, all "
                      "the same score, or scores that a Gibbs sampler draws to suit the variogram"});
  return Parameters{variogram} + sequential_parameters(options) + Parameters{no_transform} +
         sequential::declustering_parameters(options.decluster, options.decluster_cell) + Parameters{ties} +
         parameters_of(options.tails);
}

}  // namespace isolith
