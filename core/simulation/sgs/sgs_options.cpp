#include "simulation/sgs/sgs_options.h"

namespace isolith {

Parameters parameters_of(SgsOptions& options) {
  const auto variogram = parsed(
      "variogram", options.variogram,
      {.help = "Of the normal scores, so with a sill of 1, as in \"0.1 nug + 0.9 sph(90,40,10; 30,-20,0)\". "
               "Fitted to the scores by default",
       .syntax = "MODEL"});
  const Parameters simulation{
      parameter("max-nodes", options.max_nodes,
                {.help = "The maximum number of simulated nodes for one block or point. By default 32, and "
                         "up to 96 while they "
                         "lie far apart. "
                         "Samples assigned to blocks count as nodes, unless "
                         "the search has minimums or limits for an octant or a hole",
                 .limits = {1, 500}}),
      choice("kriging", options.kriging, {"simple", "ordinary"},
             {.help =
                  "Simple kriging reproduces the histogram and the variogram; ordinary follows local means"}),
      parameter("multigrids", options.multigrids,
                {.help = "Nested grids, each twice as fine as the one before; 1 is a plain random path",
                 .limits = {1, 12}}),
      parameter(
          "no-assign", options.no_assign,
          {.help = "Leave samples in place, instead of giving each block the sample nearest its centre"}),
      parameter(
          "realizations-per-path", options.realizations_per_path,
          {.help = "So many realizations in a row share a path and its kriging weights, which saves time",
           .limits = {.minimum = 1}}),
      parameter("no-transform", options.no_transform,
                {.help = "The values are Gaussian already: simulate them as they are"}),
      parameter("decluster", options.decluster, {.help = "Weight the samples by cell declustering"}),
      parameter(
          "decluster-cell", options.decluster_cell,
          {.help = "Decluster with cells of this size. By default, about the widest spacing of the samples",
           .syntax = "SIZE",
           .limits = positive}),
      choice("ties", options.ties, {"local", "random", "same", "gibbs"},
             {.help = "Equal values get scores in the order of their neighbours' mean, in random order, all "
                      "the same score, or scores that a Gibbs sampler draws to suit the variogram"})};
  return Parameters{variogram} + parameters_of(options.search) + simulation + parameters_of(options.tails);
}

}  // namespace isolith
