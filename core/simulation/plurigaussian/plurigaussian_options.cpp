#include "simulation/plurigaussian/plurigaussian_options.h"

#include "simulation/sequential/sample_weights.h"

namespace isolith {

Parameters parameters_of(PlurigaussianOptions& options) {
  const Parameters model{
      parameter(
          "rule", options.rule,
          {.help = "The rocks in their order along a hidden field, with a further field for each bracket, "
                   "as in \"Shale, (Silt, Sand), Lime\". By default it is inferred from which rocks touch",
           .syntax = "RULE"}),
      parsed(
          "variogram", options.variogram,
          {.help = "Of every hidden field, with a sill of 1, as in \"1 cub(400,400,12)\". By default each is "
                   "fitted so that the indicators have the samples' variograms",
           .syntax = "MODEL"}),
      parameter("variogram-for", options.variogram_for,
                {.help = "The variogram of one hidden field, as in \"G2=1 cub(90,90,4)\"",
                 .syntax = "FIELD=MODEL"}),
      parameter(
          "proportions", options.proportions,
          {.help = "Each category's share of the blocks or points, in the order of their names. By default "
                   "the samples'",
           .syntax = "P,P...",
           .limits = {0, 1}})};
  const Parameters conditioning{
      parameter(
          "no-assign", options.no_assign,
          {.help = "Simulate every block at its centre, instead of giving each block that holds samples "
                   "the one nearest its centre"}),
      parameter("max-samples", options.fields.max_samples,
                {.help = "The maximum number of samples that condition a hidden field at one block or point",
                 .limits = {1, 256}}),
      parameter("sweeps", options.fields.sweeps,
                {.help = "How often the Gibbs sampler draws each sample's hidden values for a realization",
                 .limits = {1, 1e5}}),
      parameter(
          "waves", options.fields.waves,
          {.help = "Waves for each structure of a hidden field. More show finer detail, and take longer",
           .limits = {64, 65536}})};
  return model + sequential::declustering_parameters(options.decluster, options.decluster_cell) +
         parameters_of(options.trend) + conditioning;
}

}  // namespace isolith
