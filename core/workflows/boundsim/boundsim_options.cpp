#include <algorithm>

#include "base/error.h"
#include "geology/extrapolated_part.h"
#include "workflows/boundsim/boundsim.h"

namespace isolith {
namespace {

Parameter quantiles_parameter(std::vector<double>& quantiles) {
  Parameter each = parameter("quantiles", quantiles,
                             {.help = "The quantiles of the mean code that give the optimistic, base and "
                                      "pessimistic bodies",
                              .syntax = "LOW,MIDDLE,HIGH",
                              .limits = {0, 1, true, true}});
  each.parse = [&quantiles, parse = each.parse](std::string_view text) {
    parse(text);
    if (quantiles.size() != 3 || !std::ranges::is_sorted(quantiles))
      throw InputError("takes three rising numbers, as in 0.1,0.5,0.9.");
  };
  return each;
}

}  // namespace

Parameters parameters_of(BoundsimOptions& options) {
  return Parameters{
             parameter("inside", options.inside,
                       {.help = "The category that is inside the body, or several separated by commas",
                        .syntax = "NAMES",
                        .required = true}),
             quantiles_parameter(options.quantiles),
             parameter("correct-mean", options.correct_mean,
                       {.help = "Shift each kriged map, away from the samples, until it has its mean. Among "
                                "dense data the three bodies hardly differ without this"}),
             parameter("bootstraps", options.bootstraps,
                       {.help = "How many means the spatial bootstrap draws", .limits = {10, 1e6}}),
             parameter("seed", options.seed, {.help = "The seed of the bootstrap"}),
             parameter("decluster", options.decluster,
                       {.help = "Weigh the codes by cell declustering, and not by their length alone"})} +
         Parameters{extrapolation_parameter(options.extrapolation_distance)} +
         parameters_of(options.distances) + parameters_of(options.assignment) +
         Parameters{
             choice("interpolator", options.interpolator, {"auto", "local", "global"},
                    {.help = "Simple kriging from each location's neighbours or from all samples. It is "
                             "global unless the search is set or a structure is Gaussian"}),
             parsed("variogram", options.variogram,
                    {.help = "Of the codes, for the bootstrap and for kriging, as in \"1 gau(20)\". It "
                             "needs a sill. Fitted by default",
                     .syntax = "MODEL"})} +
         parameters_of(options.search);
}

}  // namespace isolith
