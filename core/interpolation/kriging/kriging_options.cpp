#include "interpolation/kriging/krige.h"

namespace isolith {

Parameters parameters_of(InterpolationOptions& options) {
  return Parameters{
             choice("interpolator", options.interpolator, {"auto", "local", "global", "idw", "nearest"},
                    {.help = "Kriging from each location's neighbours or from all samples, inverse distance, "
                             "or the nearest sample"}),
             parsed(
                 "variogram", options.variogram,
                 {.help =
                      "As in \"0.1 nug + 0.9 gau(900,400,100; 30,-20,0)\", with sph, exp, gau, cub, mat or "
                      "lin. Chosen from the data by default",
                  .syntax = "MODEL"})} +
         parameters_of(options.search) +
         Parameters{
             parameter("mean", options.mean,
                       {.help = "The known mean, for simple kriging. Without it, kriging is ordinary"}),
             choice("drift", options.drift, {"constant", "linear"},
                    {.help = "The form of the unknown mean. Linear is universal kriging, which carries a "
                             "trend on beyond the samples"}),
             parameter("tolerance", options.tolerance,
                       {.help = "The misfit that global kriging of many samples may leave, as a share of the "
                                "values' standard deviation",
                        .limits = {1e-10, 0.01}}),
             parameter("power", options.power,
                       {.help = "The power of inverse distance", .limits = {0, 100}})};
}

Parameters parameters_of(KrigingOptions& options) {
  return parameters_of(options.interpolation) +
         Parameters{
             parameter("discretization", options.discretization,
                       {.help = "Estimate each block's mean, from so many points along its sides, instead of "
                                "the value at its centre",
                        .syntax = "NX,NY,NZ",
                        .limits = {1, 20}}),
             parameter("no-variance", options.no_variance,
                       {.help = "Leave out the variance, which is most of the work of global kriging"})};
}

}  // namespace isolith
