#include "simulation/sis/sis_options.h"

#include "base/error.h"
#include "base/text.h"
#include "simulation/sequential/sample_weights.h"

namespace isolith {

Parameters parameters_of(SisOptions& options) {
  const Parameters indicators{
      parsed("variogram", options.variogram,
             {.help = "The variogram of every indicator that has none of its own, as in \"1 sph(300,150,6; "
                      "30,0,0)\". Its sill does not matter. By default each is fitted",
              .syntax = "MODEL"}),
      parameter("variogram-for", options.variogram_for,
                {.help = "The indicator variogram of one category or threshold", .syntax = "NAME=MODEL"}),
      choice("indicator-kriging", options.indicator_kriging, {"full", "median"},
             {.help = "Full kriges each indicator with its own variogram. Median uses one for all, which is "
                      "faster: that of the indicator whose proportion is nearest one half"}),
      choice(
          "order-correction", options.order_correction, {"balanced", "plain"},
          {.help =
               "Plain corrects order relations as GSLIB does, which inflates rare categories. Balanced takes "
               "back at later nodes what the corrections have added"}),
      parameter("flattened", options.flattened,
                {.help = "The layering is horizontal, so fitted variograms have no dip"}),
      parameter("proportions", options.proportions,
                {.help = "The proportion of each category, in the order of their names, or the cumulative "
                         "proportion at each threshold. By default the samples'",
                 .syntax = "P1,P2...",
                 .limits = {0, 1}}),
      parameter("servo", options.servo,
                {.help = "How hard to steer each realization toward the proportions, from 0 (not at all) to "
                         "1. It narrows the spread of the volumes",
                 .limits = {0, 1}})};
  return indicators + sequential::declustering_parameters(options.decluster, options.decluster_cell) +
         parameters_of(options.trend) + sequential_parameters(options.sequence);
}

Parameters parameters_of(ThresholdOptions& options) {
  const Parameters classes{
      parameter("thresholds", options.thresholds,
                {.help = "For a value, the thresholds of the indicators, in rising order. By default the "
                         "samples' deciles",
                 .syntax = "T1,T2..."}),
      choice("within-class", options.within_class, {"samples", "linear"},
             {.help = "Between two thresholds, values follow the samples' histogram or are spread evenly"})};
  return classes + parameters_of(options.tails);
}

void require_no_threshold_options(ThresholdOptions options) {
  ThresholdOptions unset;
  const Parameters usual = parameters_of(unset);
  for (const Parameter& each : parameters_of(options)) {
    if (each.text() != find_parameter(usual, each.name).text())
      throw ParameterError(each.name, "is for values, and these realizations are categories.");
  }
}

std::vector<std::string> threshold_names(std::span<const double> thresholds) {
  std::vector<std::string> names(thresholds.size());
  for (std::size_t k = 0; k < names.size(); ++k) names[k] = numbers_text(thresholds.subspan(k, 1));
  return names;
}

}  // namespace isolith
